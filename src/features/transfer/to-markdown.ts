import { getToolName, isToolUIPart } from "ai";
import type { Message, Part } from "@/features/chats/message";
import { fenced } from "@/markdown/fenced";

/** A branch as a document for people to read. */
export function toMarkdown(title: string, branch: Message[]): string {
  const sections = branch.map(({ role, parts, metadata }) => {
    const speaker =
      role === "user" ? "You" : `Assistant${metadata?.model ? ` (${asText(metadata.model)})` : ""}`;
    const error = metadata?.error ? [`> ${asText(metadata.error.message)}`] : [];
    return [`## ${speaker}`, ...parts.flatMap((part) => blocksOf(part, role)), ...error].join(
      "\n\n",
    );
  });
  return `${[`# ${asText(title)}`, ...sections].join("\n\n")}\n`.toWellFormed();
}

function blocksOf(part: Part, role: Message["role"]): string[] {
  if (part.type === "text")
    return [role === "user" ? asTyped(part.text) : withFenceClosed(part.text)];
  if (part.type === "file") return [`> Attached: ${asText(part.filename ?? part.mediaType)}`];
  if (!isToolUIPart(part)) return [];
  const { summary = part.errorText ?? "" } = Object(part.output);
  const { sources } = Object(part.output);
  const cited = (Array.isArray(sources) ? sources : []).map(
    (each) => `\n> - ${asText(`[${each?.number}] ${each?.url}`)}`,
  );
  const verb =
    part.state.startsWith("approval") || part.state === "output-denied" ? "Did not run" : "Used";
  return [`> ${asText(`${verb} ${getToolName(part)}. ${summary}`).trim()}${cited.join("")}`];
}

function asText(text: string): string {
  return text.replace(/\s+/g, " ").replace(/[\\`*_[\]<]/g, "\\$&");
}

/** A question is not markdown. It stays as typed, fenced if a viewer would make something else of it. */
function asTyped(text: string): string {
  if (!/[\\`*_[<|\n]|^\s*[#>~]/.test(text)) return text;
  return fenced(text, "text");
}

// A reply that was stopped inside a code block would swallow the rest of the document.
function withFenceClosed(text: string): string {
  let open: string | undefined;
  for (const [, fence = "", rest] of text.matchAll(/^ {0,3}(`{3,}|~{3,})(.*)/gm)) {
    if (!open) open = fence;
    else if (fence.startsWith(open) && !rest?.trim()) open = undefined;
  }
  return open ? `${text}\n${open}` : text;
}
