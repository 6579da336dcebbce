import "server-only";
import { after } from "next/server";
import { settings } from "./settings";

/** On Vercel a process runs only while it has a request to serve, or work that `after` was told of. */
export function isServerless(): boolean {
  return settings().VERCEL !== undefined;
}

/** Lets work that never throws go on after this request has been answered. */
export function outliveRequest(work: Promise<void>): void {
  if (isServerless()) after(work);
}
