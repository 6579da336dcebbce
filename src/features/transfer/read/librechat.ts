import { buildChat } from "./build-chat";
import { type DraftNode, type Piece, reasoning, text } from "./draft";
import { attribute, splitBlocks } from "./embedded-blocks";
import { asDate, asFields, asKey, asRecords, asText, type Fields } from "./fields";
import { citation, fileNote, link, titledDocument } from "./markdown";
import { REASONS } from "./problems";
import { leftOut, type Source } from "./source";

const DIRECTIVE = /^:::(?:thinking|artifact\{[^\n]{0,1000}\})(?=\r?\n)/gm;
/** Models write these private-use characters either as they are or as escapes. */
const ANCHOR = / ?(?:\uE202|\\ue202)(turn\d+[a-z]+\d+)/g;
const BRACKET = /[\uE200-\uE204]|\\ue20[0-4]/g;
const RESULT_LISTS = { search: "organic", news: "topStories", ref: "references" };

export const libreChat: Source = {
  recognises: (value) =>
    "conversationId" in value && ("messages" in value || "messagesTree" in value),

  read(value) {
    const title = asText(value.title);
    const lists = [value.messagesTree, value.messages].filter(Array.isArray);
    if (lists.length === 0) return leftOut("failed", REASONS.misshapen, title);
    const messages = asRecords(lists.find((list) => list.length > 0));
    return buildChat({
      source: "librechat",
      id: asKey(value.conversationId),
      title,
      createdAt: asDate(value.createdAt),
      updatedAt: asDate(value.updatedAt),
      archived: value.isArchived === true,
      nodes: flatten(messages, asText(asFields(value.options).model)),
    });
  },
};

function flatten(top: Fields[], model: string | undefined): DraftNode[] {
  const isNested = top.some(({ children }) => asRecords(children).length > 0);
  const stack = top.map((message): [Fields, string?] => [message]).reverse();
  const nodes: DraftNode[] = [];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const [message, nestedUnder] = next;
    const key = asKey(message.messageId) ?? `#${nodes.length}`;
    const follows = isNested || "parentMessageId" in message ? undefined : nodes.at(-1)?.key;
    nodes.push({
      key,
      parentKey: nestedUnder ?? asKey(message.parentMessageId) ?? follows,
      role: message.isCreatedByUser === true ? "user" : "assistant",
      pieces: piecesOf(message),
      createdAt: asDate(message.createdAt),
      model: asText(message.model) ?? model,
    });
    for (const child of asRecords(message.children).reverse()) stack.push([child, key]);
  }
  return nodes;
}

function piecesOf(message: Fields): Piece[] {
  const links = searchResults(message);
  const read = (words = "") =>
    message.isCreatedByUser === true ? [text(words)] : splitDirectives(withLinks(words, links));
  const content = asRecords(message.content).flatMap((block) => {
    if (block.type === "text") return read(wordsOf(block.text));
    if (block.type === "think") return reasoning(wordsOf(block.think)?.replace(/<\/?think>/g, ""));
    if (block.type !== "image_file") return [];
    return text(fileNote("Image", asText(asFields(block.image_file).filename)));
  });
  const hasWords = asRecords(message.content).some((block) => wordsOf(block.text)?.trim());
  const files = asRecords(message.files).map((file) => {
    const kind = asText(file.type)?.startsWith("image/") ? "Image" : "Attachment";
    return text(fileNote(kind, asText(file.filename), asText(file.text)));
  });
  return [...files, ...content, ...(hasWords ? [] : read(asText(message.text)))];
}

function wordsOf(value: unknown): string | undefined {
  return asText(value) ?? asText(asFields(value).value);
}

function splitDirectives(reply: string): Piece[] {
  return splitBlocks(
    reply,
    DIRECTIVE,
    () => "\n:::",
    ([opening], body) =>
      opening === ":::thinking"
        ? reasoning(body)
        : text(titledDocument(attribute(opening, "title"), "markdown", body)),
  );
}

/** The link for each anchor, such as `turn0search2`. */
function searchResults(message: Fields): Map<string, string | undefined> {
  const links = new Map<string, string | undefined>();
  for (const [order, attachment] of asRecords(message.attachments).entries()) {
    const search = asFields(attachment.web_search);
    const turn = asKey(search.turn) ?? order;
    for (const [kind, list] of Object.entries(RESULT_LISTS)) {
      for (const [index, result] of asRecords(search[list]).entries()) {
        links.set(`turn${turn}${kind}${index}`, link(result.link, asText(result.title)));
      }
    }
  }
  return links;
}

function withLinks(reply: string, links: Map<string, string | undefined>): string {
  return reply
    .replace(ANCHOR, (_, anchor: string) => ` ${citation([links.get(anchor)])}`.trimEnd())
    .replace(BRACKET, "");
}
