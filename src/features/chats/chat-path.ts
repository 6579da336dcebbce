export function chatPath(id: string): string {
  return `/chats/${id}`;
}

export function chatIdIn(pathname: string): string | undefined {
  return /^\/chats\/([\w-]+)$/.exec(pathname)?.[1];
}
