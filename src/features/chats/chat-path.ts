export const MESSAGE_PARAMETER = "message";

/** With a message, the chat opens at that message, on its branch. */
export function chatPath(id: string, messageId?: string | null): string {
  return messageId ? `/chats/${id}?${MESSAGE_PARAMETER}=${messageId}` : `/chats/${id}`;
}

export function chatIdIn(pathname: string): string | undefined {
  return /^\/chats\/([\w-]+)$/.exec(pathname)?.[1];
}
