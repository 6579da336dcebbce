import "server-only";
import { lookup } from "node:dns";
import type { LookupFunction } from "node:net";
import { Agent, fetch, type Response } from "undici";
import { USER_AGENT } from "@/features/tools/outside";
import { ToolError } from "@/features/tools/tool";
import { causesOf, codeOf } from "@/platform/causes";
import { settings } from "@/platform/settings";
import { isAllowedHost, isPublicAddress, literalAddressOf } from "./addresses";

const MAX_REDIRECTS = 5;
const MAX_BYTES = 10 * 2 ** 20;
const SECONDS = 15;

const PRIVATE = "That address is on a private network, so it cannot be read.";

/** The socket connects to exactly what this returns, so a name cannot pass the check and then lead elsewhere. */
const publicLookup: LookupFunction = (hostname, options, done) =>
  lookup(hostname, { ...options, all: true }, (error, found) => {
    const [first] = found ?? [];
    if (error || !first) done(error, []);
    else if (!found.every(({ address }) => isPublicAddress(address)))
      done(new ToolError(PRIVATE), []);
    else if (options.all) done(null, found);
    else done(null, first.address, first.family);
  });

const guarded = new Agent({ connect: { lookup: publicLookup } });
const trusted = new Agent();

function dispatcherFor(url: URL): Agent {
  if (!/^https?:$/.test(url.protocol))
    throw new ToolError("Only http and https addresses can be read.");
  if (url.username || url.password)
    throw new ToolError("An address with a user name or password cannot be read.");
  if (isAllowedHost(url, settings().READ_URL_ALLOWED_HOSTS)) return trusted;
  // A socket looks up only names.
  const literal = literalAddressOf(url);
  if (literal && !isPublicAddress(literal)) throw new ToolError(PRIVATE);
  return guarded;
}

export interface Page {
  contentType: string;
  bytes: Buffer;
}

export async function fetchPage(address: string, stop: AbortSignal): Promise<Page> {
  const timeLimit = AbortSignal.timeout(SECONDS * 1000);
  try {
    return await follow(new URL(address), AbortSignal.any([stop, timeLimit]));
  } catch (error) {
    const told = causesOf(error).find((cause) => cause instanceof ToolError);
    if (told) throw told;
    if (timeLimit.aborted)
      throw new ToolError(`The page took more than ${SECONDS} seconds to load.`);
    throw new ToolError(`The page could not be reached (${codeOf(error) ?? "no connection"}).`);
  }
}

async function follow(start: URL, signal: AbortSignal): Promise<Page> {
  const headers = {
    "User-Agent": USER_AGENT,
    Accept: "text/html, application/pdf, text/*;q=0.9, */*;q=0.5",
  };
  for (let url = start, redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const response = await fetch(url, {
      dispatcher: dispatcherFor(url),
      redirect: "manual",
      headers,
      signal,
    });
    if (response.ok)
      return {
        contentType: response.headers.get("content-type") ?? "",
        bytes: await read(response),
      };

    await response.body?.cancel();
    const next = response.status < 400 && response.headers.get("location");
    if (!next) throw new ToolError(`The site answered with status ${response.status}.`);
    url = new URL(next, url);
  }
  throw new ToolError(`The page redirects more than ${MAX_REDIRECTS} times.`);
}

// Counted after unpacking, so that a small compressed body cannot be a large one.
async function read({ body }: Response): Promise<Buffer> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of body ?? []) {
    size += piece.length;
    if (size > MAX_BYTES) throw new ToolError("The page is larger than 10 MB.");
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}
