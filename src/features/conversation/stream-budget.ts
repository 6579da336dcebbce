// Over HTTP/1.1 a browser opens six connections to a host, for all its tabs together. So only the tabs
// that began following most recently keep a stream open; the others poll.

const MAX_STREAMS = 3;

interface News {
  /** When the stream began; unique enough to tell it from others. */
  since: number;
  isOpen: boolean;
}

function isMultiplexed(): boolean {
  const [page] = performance.getEntriesByType("navigation");
  return page instanceof PerformanceResourceTiming && /^h[23]/.test(page.nextHopProtocol);
}

/** Runs `stream`, and calls `giveWay` if newer streams need its connection. */
export async function withinStreamBudget(
  stream: () => Promise<void>,
  giveWay: () => void,
): Promise<void> {
  if (isMultiplexed()) return stream();

  // Not Web Locks, which a page on plain HTTP does not have.
  const channel = new BroadcastChannel("parley:streams");
  const since = Date.now() + Math.random();
  const newer = new Set<number>();
  channel.onmessage = ({ data }: MessageEvent<News>) => {
    if (data.isOpen && data.since > since) newer.add(data.since);
    else newer.delete(data.since);
    if (newer.size >= MAX_STREAMS) giveWay();
  };
  channel.postMessage({ since, isOpen: true } satisfies News);
  try {
    await stream();
  } finally {
    channel.postMessage({ since, isOpen: false } satisfies News);
    channel.close();
  }
}
