import type { Message } from "@/features/chats/message";

// The thread holds stretches of the active branch, oldest first. There is a gap wherever a message's
// parent is not the one before it.

export function isRunning(message: Message | undefined): boolean {
  return message?.metadata?.status === "streaming";
}

export function hasGapBefore(messages: Message[], index: number): boolean {
  const parentId = messages[index]?.metadata?.parentId;
  return Boolean(parentId) && parentId !== messages[index - 1]?.id;
}

/**
 * The messages to show once a page has been read that the thread is to end with. Older ones stay if
 * they still lead up to it, and one that has not changed keeps its object, so that it does not render again.
 */
export function endWithPage(shown: Message[], page: Message[]): Message[] {
  const [first] = page;
  const start = shown.findIndex(({ id }) => id === first?.id);
  const older = shown.slice(
    0,
    start >= 0 ? start : shown.findIndex(({ id }) => id === first?.metadata?.parentId) + 1,
  );
  const byId = new Map(shown.map((message) => [message.id, message]));
  return [
    ...older,
    ...page.map((fresh) => {
      const known = byId.get(fresh.id);
      return known && isSame(known, fresh) ? known : fresh;
    }),
  ];
}

/** Puts what a page has of the gap before a message into that gap. */
export function fillGap(shown: Message[], beforeId: string, page: Message[]): Message[] {
  const gap = shown.findIndex(({ id }) => id === beforeId);
  if (!hasGapBefore(shown, gap)) return shown;
  const start = page.findIndex(({ id }) => id === shown[gap - 1]?.id) + 1;
  return shown.toSpliced(gap, 0, ...without(page.slice(start), shown));
}

export function without(messages: Message[], others: Message[]): Message[] {
  const ids = new Set(others.map(({ id }) => id));
  return messages.filter(({ id }) => !ids.has(id));
}

function isSame(known: Message, fresh: Message): boolean {
  const marks = ({ metadata = {} }: Message) =>
    [
      metadata.parentId,
      metadata.status,
      metadata.attempts?.length,
      metadata.timings?.totalMs,
      metadata.siblingIds?.length,
    ].join();
  return !isRunning(known) && marks(known) === marks(fresh);
}
