/** The change that turns one text into another: its middle replaced. */
export interface Splice {
  start: number;
  end: number;
  text: string;
}

export function spliceBetween(from: string, to: string): Splice {
  const shorter = Math.min(from.length, to.length);
  let head = 0;
  while (head < shorter && from[head] === to[head]) head++;
  let tail = 0;
  while (tail < shorter - head && from.at(-1 - tail) === to.at(-1 - tail)) tail++;
  return { start: head, end: from.length - tail, text: to.slice(head, to.length - tail) };
}

export function applySplice(from: string, { start, end, text }: Splice): string {
  return from.slice(0, start) + text + from.slice(end);
}
