import type { Message } from "@/features/chats/message";

export function isRunning(message: Message | undefined): boolean {
  return message?.metadata?.status === "streaming";
}

/**
 * The messages to show once the newest page has been read again. Older pages stay if they still lead
 * up to it, and a message that has not changed keeps its object, so that it does not render again.
 */
export function mergeNewestPage(shown: Message[], page: Message[]): Message[] {
  const parentId = page[0]?.metadata?.parentId;
  const older = shown.slice(0, shown.findIndex(({ id }) => id === parentId) + 1);
  const byId = new Map(shown.map((message) => [message.id, message]));
  return [
    ...older,
    ...page.map((fresh) => {
      const known = byId.get(fresh.id);
      return known && isSame(known, fresh) ? known : fresh;
    }),
  ];
}

function isSame(known: Message, fresh: Message): boolean {
  return (
    !isRunning(known) &&
    known.metadata?.status === fresh.metadata?.status &&
    known.metadata?.attempts?.length === fresh.metadata?.attempts?.length &&
    known.metadata?.siblingIds?.length === fresh.metadata?.siblingIds?.length
  );
}
