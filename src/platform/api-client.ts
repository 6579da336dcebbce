import { type ApiError, apiError, Refusal, type Result } from "./errors";

// The browser's side of routes and actions. Every failure becomes a `Refusal` with a sentence to show.

const OFFLINE = apiError("unavailable", "Parley cannot be reached. Check your connection.");

export function errorOf(thrown: unknown): ApiError {
  return thrown instanceof Refusal ? thrown.errors[0] : OFFLINE;
}

export async function callRoute(url: RequestInfo | URL, init?: RequestInit): Promise<Response> {
  const response = await fetch(url, init);
  if (response.ok) return response;
  throw refusalFrom(response.status, await response.json().catch(() => undefined));
}

// A proxy in front of Parley answers with its own pages, which are not JSON.
export function refusalFrom(status: number, body: { errors?: [ApiError] } | undefined): Refusal {
  const tooLarge = apiError("too_large", "The proxy in front of Parley refused this as too large.");
  return new Refusal(body?.errors ?? [status === 413 ? tooLarge : OFFLINE]);
}

export async function readRoute<T>(url: string, signal?: AbortSignal): Promise<T> {
  return (await callRoute(url, { signal })).json();
}

export function sendToRoute(
  url: string,
  body: object,
  method: "POST" | "PUT" = "POST",
): Promise<Response> {
  const headers = { "Content-Type": "application/json" };
  return callRoute(url, { method, headers, body: JSON.stringify(body) });
}

export async function unwrap<T>(pending: Promise<Result<T>>): Promise<T> {
  const result = await pending;
  if (result.errors) throw new Refusal(result.errors);
  return result.value;
}
