// Choices that belong to one browser live in cookies, so that the server's first paint has them right.

export const THEME_COOKIE = "parley-theme";
export const SIDEBAR_COOKIE = "parley-sidebar";

const YEAR_SECONDS = 365 * 24 * 60 * 60;

export function setCookie(name: string, value: string): void {
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API is missing over plain HTTP
  document.cookie = `${name}=${value}; path=/; max-age=${YEAR_SECONDS}; samesite=lax`;
}
