export const API_TOKEN_PREFIX = "parley_";

/** Any other `Authorization` is left alone: it may be meant for a proxy in front of Parley. */
export function apiTokenIn({ headers }: Request): string | undefined {
  const [, token] = /^Bearer +(\S+)$/i.exec(headers.get("authorization") ?? "") ?? [];
  return token?.startsWith(API_TOKEN_PREFIX) ? token : undefined;
}
