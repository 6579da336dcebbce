import { escaped, fenced } from "@/markdown/verbatim";
import { oneLine } from "@/platform/text";
import { asText } from "./fields";

const MAX_URL_LENGTH = 2048;
const MAX_LABEL_LENGTH = 200;

/** A link labelled with `label` or its host. None unless the address is http or https. */
export function link(address: unknown, label?: string): string | undefined {
  const url = URL.parse(asText(address) ?? "");
  if (!url || !/^https?:$/.test(url.protocol) || url.href.length > MAX_URL_LENGTH) return undefined;
  const href = url.href.replace(/[()\\|]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
  return `[${escaped(clipped(label ?? "")) || url.hostname.replace(/^www\./, "")}](${href})`;
}

export function distinct(links: (string | undefined)[]): string[] {
  return [...new Set(links)].filter((each) => each !== undefined);
}

/** Links that support the words just before them. */
export function citation(links: (string | undefined)[]): string {
  const shown = distinct(links);
  return shown.length > 0 ? `(${shown.join(", ")})` : "";
}

export function sourceList(links: (string | undefined)[]): string {
  const shown = distinct(links);
  return shown.length > 0 ? `Sources: ${shown.join(", ")}` : "";
}

/** Stands for a file, with its text where the export has that. */
export function fileNote(kind: "Attachment" | "Image", name?: string, content?: string): string {
  const note = name ? `[${kind}: ${oneLine(clipped(name))}]` : `[${kind}]`;
  return content?.trim() ? `${note}\n\n${codeBlock(content)}` : note;
}

/** An artifact or a canvas: prose stays Markdown, and anything else is fenced. */
export function titledDocument(title: string | undefined, language: string, body = ""): string {
  if (!body.trim()) return "";
  const shown = language === "markdown" ? body.trim() : codeBlock(body, language);
  return title?.trim() ? `**${escaped(clipped(title))}**\n\n${shown}` : shown;
}

function codeBlock(code: string, language = ""): string {
  return fenced(code.replace(/^[\r\n]+/, "").trimEnd(), language);
}

function clipped(text: string): string {
  return text.slice(0, MAX_LABEL_LENGTH);
}
