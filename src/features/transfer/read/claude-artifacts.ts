import { type Piece, reasoning, text } from "./draft";
import { attribute, splitBlocks } from "./embedded-blocks";
import { asText, type Fields } from "./fields";
import { titledDocument } from "./markdown";

const LANGUAGES = new Map([
  ["text/markdown", "markdown"],
  ["text/html", "html"],
  ["image/svg+xml", "svg"],
  ["application/vnd.ant.mermaid", "mermaid"],
  ["application/vnd.ant.react", "jsx"],
]);

const OPENING_TAG = /<(antThinking|antArtifact)(?:\s+\w+="[^"\n]{0,500}"){0,8}\s*>/g;

/** Older exports have artifacts and the thinking about them as tags in the text. */
export function splitArtifactTags(reply: string): Piece[] {
  return splitBlocks(
    reply,
    OPENING_TAG,
    ([, name]) => `</${name}>`,
    ([tag, name], body) => {
      if (name === "antThinking") return reasoning(body);
      const language = languageOf(attribute(tag, "type"), attribute(tag, "language"));
      return text(titledDocument(attribute(tag, "title"), language, body));
    },
  );
}

/** What a tool call wrote for the user to read; nothing for other tools. */
export function writtenBy(tool: unknown, input: Fields): string {
  if (tool === "artifacts") {
    const title = asText(input.title) ?? asText(input.id);
    if (input.command === "update") return edit(title, input);
    const language = languageOf(asText(input.type), asText(input.language));
    return titledDocument(title, language, asText(input.content));
  }
  const name = (asText(input.path) ?? asText(input.file_path))?.split("/").at(-1);
  if (tool === "str_replace" || tool === "Edit") return edit(name, input);
  if (tool !== "create_file" && tool !== "Write") return "";
  const extension = /\.(\w{1,12})$/.exec(name ?? "")?.[1] ?? "";
  const body = asText(input.file_text) ?? asText(input.content);
  return titledDocument(name, extension === "md" ? "markdown" : extension, body);
}

function languageOf(type = "", language?: string): string {
  return LANGUAGES.get(type) ?? language ?? "";
}

function edit(title: string | undefined, input: Fields): string {
  const marked = (sign: string, lines: unknown) => asText(lines)?.replace(/^/gm, sign) ?? [];
  const diff = [
    marked("-", input.old_str ?? input.old_string),
    marked("+", input.new_str ?? input.new_string),
  ];
  return titledDocument(title ? `Edit to ${title}` : "Edit", "diff", diff.flat().join("\n"));
}
