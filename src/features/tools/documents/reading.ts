import "server-only";
import { z } from "zod";
import type { User } from "@/features/accounts/tables";
import { type DocumentSummary, documentPath } from "@/features/documents/document";
import { readScope, requireDocument } from "@/features/documents/documents";
import { partStarts } from "@/features/documents/passages";
import { searchPassages } from "@/features/documents/search";
import { queryInput } from "@/features/documents/table/query-input";
import { workOnTable } from "@/features/documents/table/work";
import type { Source } from "@/features/tools/sources";
import { defineTool, roomForText, type ToolContext, ToolError } from "@/features/tools/tool";
import { settings } from "@/platform/settings";
import { counted } from "@/platform/text";
import { documentTitled, mentionOf } from "./by-title";

// Their results are private, because they may come from another branch's documents or from an agent's.

const READ_LENGTH = 12_000;
const title = z.string().max(500);

function sourceFor(
  { sources }: ToolContext,
  { id, title, kind }: DocumentSummary,
  page: number,
): Source {
  const isPaged = kind === "pdf";
  return sources.add(
    settings().AUTH_URL + documentPath(id, isPaged ? page : null),
    isPaged ? `${title}, page ${page}` : title,
  );
}

const listDocumentsInput = z.object({});

export const listDocuments = defineTool((user: User) => ({
  description: "List this chat's documents and attached files.",
  input: listDocumentsInput,
  async run(_input, _signal, context) {
    const all = await readScope(user, context);
    return {
      summary: `This chat has ${counted(all.length, "document")}.`,
      isPrivate: true,
      documents: all.map(mentionOf),
    };
  },
}));

const searchDocumentsInput = z.object({
  query: z.string().min(1).max(500),
  title: title.optional(),
});

export const searchDocuments = defineTool((user: User) => ({
  description:
    "Find passages in this chat's files and documents by their words, to cite by number like [1].",
  input: searchDocumentsInput,
  async run({ query, title }, _, context) {
    const among = title
      ? [await documentTitled(user, context, title)]
      : await readScope(user, context);
    const hits = await searchPassages(among, query);
    return {
      summary: `Searched ${counted(among.length, "document")} for “${query}”: ${counted(hits.length, "passage")}.`,
      isPrivate: true,
      sources: hits.flatMap(({ documentId, part, text }) =>
        among
          .filter(({ id }) => id === documentId)
          .map((document) => ({
            ...sourceFor(context, document, part),
            document: document.title,
            page: part,
            text,
          })),
      ),
    };
  },
}));

const readDocumentInput = z.object({
  title,
  page: z.int().min(1).max(1e6).default(1),
  from: z.int().min(0).max(1e9).default(0),
});

export const readDocument = defineTool((user: User) => ({
  description: "Read a document or attached file as it now is, from a page on.",
  input: readDocumentInput,
  async run({ title, page, from }, _, context) {
    const document = await requireDocument(user, (await documentTitled(user, context, title)).id);
    const starts = partStarts(document);
    const start = starts[page - 1];
    if (start === undefined) throw new ToolError(`It ends with page ${starts.length}.`);
    const ends = [...starts.slice(1), document.content.length];
    const limit = start + from + roomForText(context, READ_LENGTH);
    const last = Math.max(page, ends.findLastIndex((end) => end <= limit) + 1);
    const end = Math.min(limit, ends[last - 1] ?? limit);
    const place = `, ${last > page ? `pages ${page} to ${last}` : `page ${page}`} of ${starts.length}`;
    return {
      summary: `Read “${document.title}”${starts.length > 1 ? place : ""}.`,
      isPrivate: true,
      document: mentionOf(document),
      sources: Array.from({ length: document.kind === "pdf" ? last - page + 1 : 1 }, (_, index) =>
        sourceFor(context, document, page + index),
      ),
      caption: document.caption ?? undefined,
      readOn:
        end !== ends[last - 1]
          ? { page, from: end - start }
          : last < starts.length
            ? { page: last + 1 }
            : undefined,
      text: document.content.slice(start + from, end),
    };
  },
}));

const queryTableInput = z.object({ title, ...queryInput.shape });

export const queryTable = defineTool((user: User) => ({
  description:
    "Filter, group and total a table exactly, as it now is; use it for every count or sum.",
  input: queryTableInput,
  async run({ title, ...query }, signal, context) {
    const table = await requireDocument(user, (await documentTitled(user, context, title)).id);
    if (table.kind !== "table") throw new ToolError(`“${table.title}” is not a table.`);
    const { matched, length, ...result } = await workOnTable("query", table.content, query, signal);
    const cut = result.rows.length < length ? `; ${result.rows.length} of ${length} shown` : "";
    return {
      summary: `Queried “${table.title}”: ${counted(matched, "row")} matched${cut}.`,
      isPrivate: true,
      document: mentionOf(table),
      caption: table.caption ?? undefined,
      ...result,
    };
  },
}));
