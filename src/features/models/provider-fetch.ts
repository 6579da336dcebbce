import "server-only";
import { APICallError } from "@ai-sdk/provider";
import { Agent, interceptors, request } from "undici";
import { processWide } from "@/platform/process-wide";
import { onTheBeat } from "./beat";

// By default a call would be given up after five silent minutes, whatever MODEL_IDLE_SECONDS allows.
const dispatcher = processWide("provider-agent", () =>
  new Agent({ headersTimeout: 0, bodyTimeout: 0 }).compose(
    interceptors.redirect({ maxRedirections: 5 }),
  ),
);

/** As much of `fetch` as the providers' clients use. The real one passes each token through several web streams. */
export const providerFetch: typeof fetch = async (url, { method, headers, body, signal } = {}) => {
  const response = await request(String(url), {
    dispatcher,
    method,
    headers: { "accept-encoding": "identity", ...Object.fromEntries(new Headers(headers)) },
    body: typeof body === "string" ? body : undefined,
    signal,
  });
  const { statusCode: status } = response;
  const received = Object.entries(response.headers).map(([name, value]): [string, string] => [
    name,
    String(value),
  ]);
  const content = onTheBeat(response.body);
  return new Response([204, 205, 304].includes(status) ? null : content, {
    status,
    headers: received,
  });
};

/** Fails the way a model call does, so that one classifier explains both. */
export async function fetchProviderJson(url: string, init: RequestInit): Promise<unknown> {
  const response = await providerFetch(url, init);
  if (response.ok) return response.json();
  throw new APICallError({
    message: response.statusText,
    url,
    requestBodyValues: undefined,
    statusCode: response.status,
    responseBody: await response.text(),
  });
}
