import { setImmediate } from "node:timers/promises";
import { getToolName, isToolUIPart } from "ai";
import type { Message, Part } from "@/features/chats/message";
import { parse } from "@/markdown/parse";
import { startOf } from "@/markdown/tree";
import { escaped, fenced } from "@/markdown/verbatim";

/** A branch as a document for people to read. */
export async function toMarkdown(title: string, branch: Message[]): Promise<string> {
  const blocks = [`# ${escaped(title)}`];
  for (const { role, parts, metadata } of branch) {
    const speaker =
      role === "user"
        ? "You"
        : `Assistant${metadata?.model ? ` (${escaped(metadata.model)})` : ""}`;
    blocks.push(`## ${speaker}`, ...parts.flatMap((part) => blocksOf(part, role)));
    if (metadata?.error) blocks.push(`> ${escaped(metadata.error.message)}`);
    // Replies are parsed, and a long chat must not hold up the server.
    await setImmediate();
  }
  return `${blocks.join("\n\n")}\n`.toWellFormed();
}

function blocksOf(part: Part, role: Message["role"]): string[] {
  if (part.type === "text")
    return [role === "user" ? asTyped(part.text) : withFenceClosed(part.text)];
  if (part.type === "file") return [`> Attached: ${escaped(part.filename ?? part.mediaType)}`];
  if (!isToolUIPart(part)) return [];
  const { summary = part.errorText ?? "" } = Object(part.output);
  const { sources } = Object(part.output);
  const cited = (Array.isArray(sources) ? sources : []).map(
    (each) => `\n> - ${escaped(`[${each?.number}] ${each?.url}`)}`,
  );
  const verb =
    part.state.startsWith("approval") || part.state === "output-denied" ? "Did not run" : "Used";
  return [`> ${escaped(`${verb} ${getToolName(part)}. ${summary}`)}${cited.join("")}`];
}

/** A question is not markdown. It stays as typed, fenced if a viewer would make something else of it. */
function asTyped(text: string): string {
  if (!/[\\`*_[<|\n]|^\s*[#>~]/.test(text)) return text;
  return fenced(text, "text");
}

// A code block that a reply left open would swallow the rest of the document, unless it is in a list or a quote.
function withFenceClosed(text: string): string {
  const last = /```|~~~/.test(text) ? parse(text).at(-1) : undefined;
  if (last?.type !== "code" || !last.data?.isUnclosed) return text;
  return `${text}\n${/`+|~+/.exec(text.slice(startOf(last)))?.[0]}`;
}
