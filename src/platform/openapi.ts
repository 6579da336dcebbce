import "server-only";
import { z } from "zod";
import { ERROR_CODES } from "./errors";
import type { Route } from "./route";

export interface Described {
  route: Route;
  /** What it does and gives, in a sentence. */
  summary: string;
  /** The media type of its answer, if that is not JSON. `none` is a 204. */
  gives?: string;
  /** In place of an input that JSON Schema cannot express. */
  input?: z.ZodType;
}

type Schema = z.core.JSONSchema.JSONSchema;

/** These go in the query, whatever the method. */
const ALWAYS_IN_QUERY = ["render"];

const errors = z.object({
  errors: z.array(
    z.object({
      status: z.string(),
      code: z.enum(ERROR_CODES),
      title: z.string(),
      detail: z.string(),
      source: z.object({ pointer: z.string() }).optional(),
    }),
  ),
});

const FILE_BODY = {
  "multipart/form-data": {
    schema: {
      type: "object",
      required: ["file"],
      properties: { file: { type: "string", contentMediaType: "application/octet-stream" } },
    },
  },
};

function toSchema(input: z.ZodType): Schema {
  const { $schema: _, ...schema } = z.toJSONSchema(input, { io: "input", unrepresentable: "any" });
  return schema;
}

function without(names: string[], schema: Schema): Schema {
  if (schema.anyOf) return { anyOf: schema.anyOf.map((each) => without(names, each)) };
  const properties = Object.entries(schema.properties ?? {}).filter(
    ([name]) => !names.includes(name),
  );
  return {
    ...schema,
    properties: Object.fromEntries(properties),
    required: schema.required?.filter((name) => !names.includes(name)),
  };
}

function describe(method: string, path: string, described: Described): object {
  const { route, summary, gives = "application/json" } = described;
  const { access, input } = route.operation;
  const schema = toSchema(described.input ?? input);
  const { properties = {}, required = [] } = schema.anyOf?.[0] ?? schema;
  const inPath: string[] = path.match(/(?<=\{)\w+/g) ?? [];
  const hasBody = method !== "GET" && method !== "DELETE";
  const inQuery = Object.keys(properties).filter(
    (name) => !inPath.includes(name) && (!hasBody || ALWAYS_IN_QUERY.includes(name)),
  );
  const body = without([...inPath, ...inQuery], schema);
  return {
    operationId: `${method}${path.replace("/api", "")}`
      .toLowerCase()
      .replace(/\W+(\w?)/g, (_, letter) => letter.toUpperCase()),
    summary,
    description: access === "admin" ? "Only for admins." : undefined,
    security: access === "anyone" ? [] : undefined,
    parameters: [...inPath, ...inQuery].map((name) => ({
      name,
      in: inPath.includes(name) ? "path" : "query",
      required: inPath.includes(name) || required.includes(name),
      schema: properties[name] ?? { type: "string" },
    })),
    requestBody: hasBody
      ? { content: route.takesJson ? { "application/json": { schema: body } } : FILE_BODY }
      : undefined,
    responses: {
      ...(gives === "none"
        ? { 204: { description: "Done." } }
        : { 200: { description: summary, content: { [gives]: {} } } }),
      default: { $ref: "#/components/responses/Refusal" },
    },
  };
}

/** The OpenAPI document of routes that are named as `METHOD /path/{parameter}`. */
export function openApiDocument(routes: Record<string, Described>, server: string): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const [name, described] of Object.entries(routes)) {
    const [method = "", path = ""] = name.split(" ");
    paths[path] = { ...paths[path], [method.toLowerCase()]: describe(method, path, described) };
  }
  return {
    openapi: "3.1.0",
    info: { title: "Parley", version: "1" },
    servers: [{ url: server }],
    security: [{ token: [] }, { session: [] }],
    paths,
    components: {
      securitySchemes: {
        token: { type: "http", scheme: "bearer" },
        session: {
          type: "apiKey",
          in: "cookie",
          name: `${server.startsWith("https:") ? "__Secure-" : ""}authjs.session-token`,
        },
      },
      responses: {
        Refusal: {
          description: "Why the request was turned down, as JSON:API errors.",
          content: { "application/json": { schema: toSchema(errors) } },
        },
      },
    },
  };
}
