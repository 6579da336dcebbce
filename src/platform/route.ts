import "server-only";
import type { z } from "zod";
import { apiTokenIn } from "./api-token";
import { type Refusal, refuse } from "./errors";
import { readJsonBody } from "./json-body";
import { type Operation, toRefusal } from "./operation";
import { settings } from "./settings";
import { telemetry } from "./telemetry";

type Params = Record<string, string | string[]> | undefined;

type BodyReader = (request: Request) => Promise<object>;

export interface Route {
  (request: Request, context: { params: Promise<Params> }): Promise<Response>;
  /** These two are for the OpenAPI document. */
  operation: Pick<Operation<z.ZodType, unknown>, "access" | "input">;
  takesJson: boolean;
}

const NO_STORE = { "Cache-Control": "no-store" };

/**
 * Exposes an operation as a route handler. Its input is the query, then the body, with the path's
 * parameters on top. It may return a `Response`, a value to send as JSON, or nothing (204).
 */
export function route<Input extends z.ZodType, Output>(
  operation: Operation<Input, Output>,
  readBody: BodyReader = readJsonBody,
): Route {
  async function respond(request: Request, params: Params): Promise<Response> {
    try {
      const output = await operation.perform(
        async () => ({ ...(await readInput(request, readBody)), ...params }),
        apiTokenIn(request),
      );
      if (output instanceof Response) return output;
      if (output === undefined) return new Response(null, { status: 204, headers: NO_STORE });
      return Response.json(output, { headers: NO_STORE });
    } catch (error) {
      return toResponse(toRefusal(error));
    }
  }

  async function handle(request: Request, context: { params: Promise<Params> }): Promise<Response> {
    const params = await context.params;
    const pattern = patternOf(request, params);
    const known = { "http.request.method": request.method, "http.route": pattern };
    const span = telemetry.startSpan(`${request.method} ${pattern}`, known);
    const startedAt = performance.now();
    const response = await respond(request, params);
    const all = { ...known, "http.response.status_code": response.status };
    span.end(all, response.status >= 500);
    telemetry.measure("http.server.request.duration", (performance.now() - startedAt) / 1000, all);
    return response;
  }
  return Object.assign(handle, { operation, takesJson: readBody === readJsonBody });
}

/** The path with names in place of its parameters, which may be secrets. */
function patternOf({ url }: Request, params: Params = {}): string {
  const names = Object.keys(params);
  const steps = new URL(url).pathname.split("/").map((step) => {
    const name = names.find((each) => params[each] === step);
    return name ? `:${name}` : /^[a-z.]*$/.test(step) ? step : ":unknown";
  });
  return steps.join("/");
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
  const pairs = [...new URL(request.url).searchParams];
  const query = Object.fromEntries(pairs.filter(([, value]) => value !== ""));
  if (request.method === "GET" || request.method === "HEAD") return query;
  // With a token the cookie counts for nothing, so there is nothing to trick a browser into.
  if (!apiTokenIn(request) && isFromAnotherOrigin(request.headers)) {
    throw refuse("cross_origin", `Changes are accepted only from ${settings().AUTH_URL}.`);
  }
  return { ...query, ...(await readBody(request)) };
}

// Browsers name the origin of every request that changes something. Other programs name none, and
// cannot be tricked into sending a cookie.
function isFromAnotherOrigin(headers: Headers): boolean {
  const origin = headers.get("origin");
  if (origin === null) return headers.get("sec-fetch-site") === "cross-site";
  return origin !== settings().AUTH_URL && URL.parse(origin)?.host !== headers.get("host");
}
