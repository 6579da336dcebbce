import "server-only";
import { z } from "zod";
import type { KnownTool } from "@/features/tools/offer";
import { ToolError } from "@/features/tools/tool";
import { asToolName } from "@/features/tools/tool-name";
import { clean, oneLine, shorten } from "@/platform/text";
import type { Connection } from "./connection";

const MAX_RESULT_LENGTH = 100_000;

const piece = z.object({
  type: z.string(),
  text: z.string().optional(),
  uri: z.string().optional(),
  resource: z.object({ uri: z.string(), text: z.string().optional() }).optional(),
});
const result = z.object({
  content: z.array(piece).catch([]),
  structuredContent: z.unknown().optional(),
  isError: z.boolean().optional(),
});

function textOf({ content, structuredContent }: z.output<typeof result>): string {
  const texts = content.map(
    ({ type, text, uri, resource }) =>
      text ??
      resource?.text ??
      `[${type} not shown${(uri ?? resource) ? `: ${uri ?? resource?.uri}` : ""}]`,
  );
  return shorten(texts.join("\n") || JSON.stringify(structuredContent ?? null), MAX_RESULT_LENGTH);
}

/** A server's tools, under names that every provider takes. The server checks their input. */
export function toolsOf(connection: Connection): Omit<KnownTool, "isEnabled">[] {
  const { name: server, asksFirst } = connection.config;
  return connection.tools.map(({ name, description = "", inputSchema }) => ({
    name: asToolName(`${server}_${name}`),
    server,
    description: shorten(clean(description), 1000),
    input: z.record(z.string(), z.unknown()),
    jsonSchema: { properties: {}, ...inputSchema },
    asksFirst: () => asksFirst,
    async run(input, signal) {
      const answer = await connection.call(name, Object(input), signal).catch((error: unknown) => {
        // A JSON-RPC error has a number, and is meant for the caller.
        const { code, message } = Object(error);
        throw new ToolError(
          typeof code === "number"
            ? shorten(oneLine(message), 1000)
            : `The server ${server} did not answer.`,
        );
      });
      const parsed = result.parse(answer);
      if (parsed.isError) throw new ToolError(shorten(textOf(parsed), 2000));
      return { summary: `${server} ran ${name}.`, isPrivate: true, text: textOf(parsed) };
    },
  }));
}
