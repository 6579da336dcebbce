import "server-only";
import { z } from "zod";
import type { User } from "@/features/accounts/tables";
import { MAX_TITLE_LENGTH, type WholeDocument } from "@/features/documents/document";
import { addDocument, asContent } from "@/features/documents/documents";
import { withReplacements } from "@/features/documents/replacements";
import { cellValue } from "@/features/documents/table/query-input";
import { workOnTable } from "@/features/documents/table/work";
import { hasUserEditsAfter, reviseDocument } from "@/features/documents/versions";
import { defineTool, ToolError } from "@/features/tools/tool";
import { db } from "@/platform/database";
import { documentTitled, mentionOf } from "./by-title";

const title = z
  .string()
  .trim()
  .min(1)
  .max(MAX_TITLE_LENGTH + 10);

const createDocumentInput = z.object({
  title,
  kind: z.enum(["markdown", "code", "html", "svg", "table"]).default("markdown"),
  language: z.string().max(30).optional(),
  content: z.string().describe("CSV for a table; HTML can load nothing"),
});

async function tidied(
  kind: WholeDocument["kind"],
  text: string,
  signal: AbortSignal,
): Promise<string> {
  return kind === "table" ? workOnTable("tidy", asContent(text), undefined, signal) : text;
}

export const createDocument = defineTool((user: User) => ({
  description:
    "Write a document that opens beside the chat, for anything long that the user will keep or edit.",
  input: createDocumentInput,
  async run(draft, signal, { chatId }) {
    const content = await tidied(draft.kind, draft.content, signal);
    const title = await db().transaction((tx) =>
      addDocument(tx, { userId: user.id, chatId }, { ...draft, content }, "assistant"),
    );
    return {
      summary: `Created “${title}”. The user sees it.`,
      document: mentionOf({ title, kind: draft.kind, version: 1 }),
    };
  },
}));

const update = z
  .object({
    title,
    edits: z
      .array(z.object({ find: z.string().min(1), replace: z.string() }))
      .max(100)
      .optional(),
    cells: z
      .array(z.object({ row: z.int().min(1).max(1e9), column: z.string(), value: cellValue }))
      .max(2000)
      .optional()
      .describe("row is queryTable's #"),
    content: z.string().optional(),
  })
  .refine(
    ({ edits, cells, content }) =>
      [edits?.length, cells?.length, content].filter(Boolean).length === 1,
    "Give one of edits, cells and content",
  );

async function changed(
  latest: WholeDocument,
  { edits, cells, content }: z.output<typeof update>,
  signal: AbortSignal,
): Promise<string> {
  if (!cells?.length)
    return tidied(latest.kind, content || withReplacements(latest.content, edits ?? []), signal);
  if (latest.kind !== "table") throw new ToolError("Only a table has cells.");
  return workOnTable("setCells", latest.content, cells, signal);
}

export const updateDocument = defineTool((user: User) => ({
  description:
    "Change a document by find and replace, by setting a table's cells, or with whole new content.",
  input: update,
  async run(input, signal, context) {
    const { id, title, agentId } = await documentTitled(user, context, input.title);
    const seen = context.versionsSeen.get(title) ?? 1;
    let missesEdits = false;
    const document = await reviseDocument(user, id, "assistant", async (latest) => {
      missesEdits = await hasUserEditsAfter(latest, seen);
      // A replacement checks for itself that its text is still there.
      if (missesEdits && !input.edits?.length)
        throw new ToolError(
          "It has been edited by hand since it was last read, so nothing was changed. It must be read or queried again, so that those edits are kept.",
        );
      return changed(latest, input, signal);
    });
    return {
      summary: `Updated “${title}” to version ${document.version}.`,
      document: { ...mentionOf(document), hasUnreadEdits: missesEdits || undefined },
      ...(agentId !== null && { isPrivate: true }),
    };
  },
}));
