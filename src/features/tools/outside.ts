import "server-only";
import type { z } from "zod";
import { ToolError } from "./tool";

export const USER_AGENT =
  "Parley/0.1 (self-hosted AI chat; https://www.npmjs.com/package/parley-chat)";

interface Question<T> {
  /** As the user knows it, such as "Brave". */
  service: string;
  url: string;
  query?: Record<string, string>;
  headers?: Record<string, string>;
  /** Sent as JSON, by POST. */
  body?: object;
  answer: z.ZodType<T>;
  /** What a status means at this service, where that is not the usual. */
  meanings?: Record<number, string>;
  signal: AbortSignal;
}

const MEANINGS: Record<number, string> = {
  401: "turned its key down. Tell the admin.",
  403: "turned its key down. Tell the admin.",
  429: "is limiting requests. Try again later.",
};

/** Asks a configured service. Its own words are never passed on, because some quote the key. */
export async function askOutside<T>({
  service,
  url,
  query,
  headers,
  body,
  answer,
  meanings,
  signal,
}: Question<T>): Promise<T> {
  const response = await fetch(query ? `${url}?${new URLSearchParams(query)}` : url, {
    method: body ? "POST" : "GET",
    body: body && JSON.stringify(body),
    headers: {
      "User-Agent": USER_AGENT,
      Accept: "application/json",
      ...(body && { "Content-Type": "application/json" }),
      ...headers,
    },
    signal,
  }).catch(() => undefined);
  if (!response) throw new ToolError(`${service} could not be reached.`);

  const json: unknown = await response.json().catch(() => undefined);
  const { ok, status } = response;
  if (!ok)
    throw new ToolError(
      `${service} ${meanings?.[status] ?? MEANINGS[status] ?? `failed with status ${status}. Try again later.`}`,
    );
  const parsed = answer.safeParse(json);
  if (!parsed.success) throw new ToolError(`${service} sent an answer that could not be read.`);
  return parsed.data;
}
