import "server-only";
import { z } from "zod";
import type { User } from "@/features/accounts/tables";
import { requireDocument } from "@/features/documents/documents";
import { documentTitled } from "@/features/tools/documents/by-title";
import { defineTool, ToolError } from "@/features/tools/tool";
import { workApart } from "@/platform/apart";
import { type Run, SECONDS } from "./limits";

// The sandbox stops itself and keeps what was logged. This is for when it cannot.
const SANDBOX = { name: "sandbox", seconds: SECONDS + 5, heapMb: 512 };

const input = z.object({
  code: z.string().min(1).max(50_000),
  tables: z
    .array(z.string().max(500))
    .max(5)
    .optional()
    .describe("Titles, to read as tables[title]: an array of row objects"),
});

export const runCode = defineTool((user: User) => ({
  description:
    "Run JavaScript with no network, files or timers, and get what it logs and its last expression.",
  input,
  async run({ code, tables: titles = [] }, signal, context) {
    const tables = new Map<string, string>();
    for (const title of titles) {
      const { kind, content } = await requireDocument(
        user,
        (await documentTitled(user, context, title)).id,
      );
      if (kind !== "table") throw new ToolError(`“${title}” is not a table.`);
      tables.set(title, content);
    }
    const run = await workApart<Run>(SANDBOX, { code, tables }, signal);
    return {
      summary: run.error ? `The code failed. ${run.error}` : "The code ran.",
      ...(tables.size > 0 && { isPrivate: true }),
      ...run,
    };
  },
}));
