import "server-only";
import { APICallError } from "@ai-sdk/provider";
import { Agent, fetch as undiciFetch } from "undici";
import { processWide } from "@/platform/process-wide";

// Node's own fetch gives up after five silent minutes, whatever MODEL_IDLE_SECONDS allows.
const dispatcher = processWide(
  "provider-agent",
  () => new Agent({ headersTimeout: 0, bodyTimeout: 0 }),
);

const patientFetch: typeof undiciFetch = (url, init) => undiciFetch(url, { ...init, dispatcher });

// undici declares the same standard types again, under its own names.
export const providerFetch = patientFetch as unknown as typeof fetch;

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
