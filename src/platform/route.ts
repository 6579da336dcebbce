import "server-only";
import type { z } from "zod";
import { type Refusal, refuse } from "./errors";
import { readJsonBody } from "./json-body";
import { type Operation, toRefusal } from "./operation";
import { settings } from "./settings";

interface RouteContext {
  params: Promise<Record<string, string | string[]> | undefined>;
}

type BodyReader = (request: Request) => Promise<object>;

const NO_STORE = { "Cache-Control": "no-store" };

/**
 * Exposes an operation as a route handler. Its input is the query (for `GET`) or the body, with
 * the path's parameters on top. It may return a `Response`, a value to send as JSON, or nothing (204).
 */
export function route<Input extends z.ZodType, Output>(
  operation: Operation<Input, Output>,
  readBody: BodyReader = readJsonBody,
) {
  return async (request: Request, { params }: RouteContext): Promise<Response> => {
    try {
      const output = await operation.perform(async () => ({
        ...(await readInput(request, readBody)),
        ...(await params),
      }));
      if (output instanceof Response) return output;
      if (output === undefined) return new Response(null, { status: 204, headers: NO_STORE });
      return Response.json(output, { headers: NO_STORE });
    } catch (error) {
      return toResponse(toRefusal(error));
    }
  };
}

export function unknownRoute(): Response {
  return toResponse(refuse("not_found", "There is no such route."));
}

function toResponse({ errors, headers }: Refusal): Response {
  return Response.json(
    { errors },
    { status: Number(errors[0].status), headers: { ...NO_STORE, ...headers } },
  );
}

async function readInput(request: Request, readBody: BodyReader): Promise<object> {
  if (request.method === "GET" || request.method === "HEAD") {
    const query = [...new URL(request.url).searchParams];
    return Object.fromEntries(query.filter(([, value]) => value !== ""));
  }
  if (isFromAnotherOrigin(request.headers)) {
    throw refuse("cross_origin", `Changes are accepted only from ${settings().AUTH_URL}.`);
  }
  return readBody(request);
}

// Browsers name the origin of every request that changes something. Other programs name none, and
// cannot be tricked into sending a cookie.
function isFromAnotherOrigin(headers: Headers): boolean {
  const origin = headers.get("origin");
  if (origin === null) return headers.get("sec-fetch-site") === "cross-site";
  return origin !== settings().AUTH_URL && URL.parse(origin)?.host !== headers.get("host");
}
