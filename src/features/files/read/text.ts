import type { Draft } from "@/features/documents/document";
import { layoutOf, tidyCsv } from "@/features/documents/table/tidy";
import type { Reading } from "./reading";

/** These say nothing about a text, or something untrue. */
const NO_LANGUAGE = /^(|txt|text|log|dat|pdf|docx?|xlsx?|png|jpe?g|gif|webp|zip|bin)$/;
const PAGE = /^x?html?$/;
const TABLE = /^(csv|tsv|tab)$/;
/** A page up to this length may be someone's own work, and still fits in a prompt. */
const MAX_SOURCE_LENGTH = 50_000;

export function isHtml(text: string): boolean {
  return /^\s*(<\?xml[^>]*>\s*|<!--[^>]*>\s*)*<(!doctype html|html)/i.test(text.slice(0, 4096));
}

/** The content decides. Only where it could be either does the name. */
export async function readText(whole: string, title: string): Promise<Reading> {
  const text = whole.replace(/^\n+|(?<!\s)\s+$/g, "");
  const extension = /\.(\w+)$/.exec(title)?.[1]?.toLowerCase() ?? "";
  const as = (mediaType: string, draft: Omit<Draft, "title"> | undefined): Reading => ({
    mediaType,
    documents: draft?.content ? [{ ...draft, title }] : [],
  });

  const isNamedTable = TABLE.test(extension);
  // A template or a component may begin as a page does.
  const isPage = PAGE.test(extension)
    ? isHtml(text) || text.includes("</")
    : isHtml(text) && (isNamedTable || NO_LANGUAGE.test(extension));
  if (isPage) {
    // Programs export reports as pages named .xls or .doc, and nobody wants the source of those.
    if (text.length <= MAX_SOURCE_LENGTH && /^(x?html?|te?xt|)$/.test(extension))
      return as("text/html", { kind: "html", content: text });
    const { textOfHtml } = await import("./html");
    const content = textOfHtml(text, { withAddresses: true });
    return as(
      "text/html",
      content ? { kind: "text", content } : { kind: "code", language: "html", content: text },
    );
  }
  if (/^(<\?xml[^>]*>\s*)?<svg\b/.test(text))
    return as("text/plain", { kind: "svg", content: text });
  if (isJson(text))
    return as("application/json", { kind: "code", language: "json", content: text });

  // As when it was copied out of a chat.
  const unfenced = text.replace(/^```\w*\n(.*)\n```$/s, "$1");
  const layout =
    (isNamedTable || NO_LANGUAGE.test(extension)) && extension !== "log" && layoutOf(unfenced);
  if (layout && (isNamedTable || layout.isCertain)) {
    const table = tidyCsv(unfenced, layout);
    return as("text/csv", table && { ...table, kind: "table" });
  }
  if (/^(md|markdown|mdx)$/.test(extension))
    return as("text/markdown", { kind: "markdown", content: text });
  return as(
    "text/plain",
    NO_LANGUAGE.test(extension)
      ? { kind: "text", content: text }
      : { kind: "code", language: extension, content: text },
  );
}

function isJson(text: string): boolean {
  try {
    return /^\s*[[{]/.test(text) && Boolean(JSON.parse(text));
  } catch {
    return false;
  }
}
