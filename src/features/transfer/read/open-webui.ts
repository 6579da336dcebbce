import { decodeEntities } from "@/platform/text";
import { buildChat } from "./build-chat";
import { asRole, type DraftNode, type Piece, reasoning, text } from "./draft";
import { attribute, splitBlocks } from "./embedded-blocks";
import { asDate, asFields, asKey, asRecords, asText, type Fields, isFields } from "./fields";
import { fileNote, link, sourceList } from "./markdown";
import { REASONS } from "./problems";
import { leftOut, type Source } from "./source";

const OPENING_TAG =
  /<details\s(?=[^<>]*\btype="(?:reasoning|tool_calls|code_interpreter)")[^<>]*>|^\s*<think>/g;

export const openWebUi: Source = {
  recognises: (value) => "history" in asFields(value.chat) || "messages" in asFields(value.history),

  read(value) {
    const chat = isFields(value.chat) ? value.chat : value;
    const history = asFields(chat.history);
    const title = asText(value.title) ?? asText(chat.title);
    if (!isFields(history.messages)) return leftOut("failed", REASONS.misshapen, title);
    return buildChat({
      source: "open-webui",
      id: asKey(value.id) ?? asKey(chat.id),
      title,
      createdAt: asDate(value.created_at) ?? asDate(chat.timestamp),
      updatedAt: asDate(value.updated_at),
      pinned: value.pinned === true,
      archived: value.archived === true,
      leafKey: asKey(history.currentId),
      nodes: Object.entries(history.messages).map(([key, each]) => toNode(key, asFields(each))),
    });
  },
};

function toNode(key: string, message: Fields): DraftNode {
  const role = asRole(message.role);
  const files = asRecords(message.files).map(noteOf);
  return {
    key,
    parentKey: asKey(message.parentId),
    role,
    pieces:
      role === "assistant"
        ? [...replyOf(message), ...files, text(sourcesOf(message))]
        : [...files, text(wordsOf(message.content))],
    createdAt: asDate(message.timestamp),
    model: asText(message.model),
  };
}

function wordsOf(content: unknown): string {
  const blocks = asRecords(content).flatMap((block) => asText(block.text) ?? []);
  return asText(content) ?? blocks.join("\n\n");
}

function replyOf(message: Fields): Piece[] {
  const output = asRecords(message.output).flatMap((item) => {
    if (item.type === "message") return splitDetails(wordsOf(item.content));
    return item.type === "reasoning"
      ? reasoning(wordsOf(item.content) || wordsOf(item.summary))
      : [];
  });
  const content = splitDetails(wordsOf(message.content));
  const has = (pieces: Piece[], type: Piece["type"]) =>
    pieces.some((piece) => piece.type === type && piece.text.trim());
  if (has(output, "text")) return output;
  return has(content, "reasoning") ? content : [...output, ...content];
}

function splitDetails(content: string): Piece[] {
  return splitBlocks(
    // An image held inline can run to megabytes, which every later prompt would carry.
    content.replace(/!\[[^[\]]{0,200}\]\(data:[\w+/=;,.-]*\)/g, fileNote("Image")),
    OPENING_TAG,
    ([tag]) => (tag.endsWith("<think>") ? "</think>" : "</details>"),
    ([tag], body) => {
      if (tag.endsWith("<think>")) return reasoning(body);
      if (attribute(tag, "type") !== "reasoning") return text();
      const quoted = decodeEntities(body.replace(/<summary>[^<]*<\/summary>/, ""));
      return reasoning(quoted.replace(/^> ?/gm, ""));
    },
  );
}

function noteOf(file: Fields): Piece {
  const stored = asFields(file.file);
  const name = asText(file.name) ?? asText(stored.filename);
  const kind = file.type === "image" ? "Image" : "Attachment";
  return text(fileNote(kind, name, asText(asFields(stored.data).content)));
}

/** Numbered as Open WebUI numbers them, so that a `[2]` in the reply can be looked up. */
function sourcesOf(message: Fields): string {
  const names = new Map<unknown, string | undefined>();
  for (const group of asRecords(message.sources ?? message.citations)) {
    const source = asFields(group.source);
    const documents = asRecords(group.metadata);
    for (const each of documents.length > 0 ? documents : [{}]) {
      const address = each.source ?? source.url ?? source.id ?? source.name;
      names.set(address, asText(each.title) ?? asText(each.name));
    }
  }
  return sourceList(
    [...names].map(([address, name], index) => {
      const linked = link(address, name);
      return linked && `[${index + 1}] ${linked}`;
    }),
  );
}
