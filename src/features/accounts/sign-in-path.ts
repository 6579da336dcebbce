export function signInPath(returnTo: string): string {
  return returnTo === "/"
    ? "/sign-in"
    : `/sign-in?${new URLSearchParams({ callbackUrl: returnTo })}`;
}

/** The page that a `callbackUrl` names, or the home page if it names another site. */
export function pathWithin(origin: string, callbackUrl: unknown): string {
  const url = typeof callbackUrl === "string" ? URL.parse(callbackUrl, origin) : null;
  // A path that begins with two slashes is read as a host.
  return url?.origin === origin && !url.pathname.startsWith("//") ? url.pathname + url.search : "/";
}
