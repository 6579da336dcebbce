import { readFileSync } from "node:fs";
import { z } from "zod";
import { codeOf } from "@/platform/causes";
import { SettingError } from "@/platform/settings-schema";
import { decodeText } from "@/platform/text";

export const serverName = z
  .string()
  .regex(
    /^[a-z][\w-]{0,23}$/i,
    "A name is a letter, then up to 23 letters, digits, hyphens or underscores.",
  );

export const serverUrl = z
  .url({
    protocol: /^https?$/,
    error: "Give a full address that begins with http:// or https://.",
    abort: true,
  })
  .refine(
    (url) => !new URL(url).username,
    "Put credentials in a header, where they are stored encrypted.",
  )
  .transform((url) => new URL(url).href);

export const serverHeaders = z.record(
  z.string().regex(/^[\w-]+$/),
  z.string().regex(/^[ -~]*$/, "A header's value must be plain ASCII on one line."),
  "A header's name may have only letters, digits and hyphens.",
);

const strings = z.record(z.string(), z.string());
const shared = { asksFirst: z.boolean().default(true), disabled: z.boolean().optional() };
const entry = z.union(
  [
    z.object({
      ...shared,
      command: z.string().min(1),
      args: z.array(z.string()).optional(),
      env: strings.optional(),
      cwd: z.string().optional(),
    }),
    z.object({ ...shared, url: serverUrl, headers: serverHeaders.optional() }),
  ],
  "needs a command, with args as a list of texts, or a url",
);

export type ServerConfig = z.output<typeof entry> & { name: string; isFromFile: boolean };

/** The servers of the operator's file. Its error is a line for the terminal. */
export function readServerFile(path: string | undefined): ServerConfig[] {
  if (!path) return [];
  const fail = (problem: string) => new SettingError(`MCP_CONFIG_FILE (${path}) ${problem}.`);
  let json: unknown;
  try {
    json = JSON.parse(decodeText(readFileSync(path)));
  } catch (error) {
    throw fail(
      error instanceof SyntaxError ? "is not valid JSON" : `cannot be read (${codeOf(error)})`,
    );
  }
  const { data, error } = z.object({ mcpServers: z.record(z.string(), entry) }).safeParse(json);
  if (error) {
    const [{ path: [, name] = [], message } = { message: "" }] = error.issues;
    throw fail(
      name ? `has a server ${String(name)} that ${message}` : 'must hold {"mcpServers": {…}}',
    );
  }
  return Object.entries(data.mcpServers).flatMap(([name, server]) =>
    server.disabled ? [] : { ...server, name, isFromFile: true },
  );
}
