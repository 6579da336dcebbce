const underWay = new Set<Promise<unknown>>();

export function trackSave<T>(save: Promise<T>): Promise<T> {
  const done = () => underWay.delete(save);
  underWay.add(save);
  save.then(done, done);
  return save;
}

/** A message waits for this, so that the assistant sees the edit that was made just before it. */
export async function savesSettled(): Promise<void> {
  while (underWay.size > 0) await Promise.allSettled(underWay);
}
