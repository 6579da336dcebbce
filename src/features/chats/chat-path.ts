export const MESSAGE_PARAMETER = "message";
export const WORDS_PARAMETER = "q";

/** With a message, the chat opens at that message, on its branch, with any words marked. */
export function chatPath(id: string, messageId?: string | null, words?: string): string {
  const query =
    messageId &&
    new URLSearchParams({
      [MESSAGE_PARAMETER]: messageId,
      ...(words && { [WORDS_PARAMETER]: words }),
    });
  return `/chats/${id}${query ? `?${query}` : ""}`;
}

export function chatIdIn(pathname: string): string | undefined {
  return /^\/chats\/([\w-]+)$/.exec(pathname)?.[1];
}
