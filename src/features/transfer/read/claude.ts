import { buildChat } from "./build-chat";
import { splitArtifactTags, writtenBy } from "./claude-artifacts";
import { asRole, type DraftNode, type Piece, reasoning, text } from "./draft";
import { asDate, asFields, asKey, asRecords, asText, type Fields } from "./fields";
import { citation, fileNote, link } from "./markdown";
import { REASONS } from "./problems";
import { leftOut, type Source } from "./source";
import { oldestFirst } from "./walk-tree";

/** What `text` has in the place of each block that is not text. */
const PLACEHOLDER = /```\nThis block is not supported on your current device yet\.\n```\n*/g;

export const claude: Source = {
  recognises: (value) => "chat_messages" in value,

  read(value) {
    const title = asText(value.name);
    if (!Array.isArray(value.chat_messages)) return leftOut("failed", REASONS.misshapen, title);
    return buildChat({
      source: "claude",
      id: asKey(value.uuid),
      title,
      createdAt: asDate(value.created_at),
      updatedAt: asDate(value.updated_at),
      pinned: value.is_starred === true,
      leafKey: asKey(value.current_leaf_message_uuid),
      nodes: chain(asRecords(value.chat_messages).map(toNode)),
    });
  },
};

/**
 * Older exports name no parents, so each message follows the one before. A few list a message out
 * of turn, which shows as two in a row from one side; dates are trusted only if they mend that.
 */
function chain(listed: DraftNode[]): DraftNode[] {
  const repeats = (nodes: DraftNode[]) =>
    nodes.filter(({ role }, index) => role === nodes[index - 1]?.role).length;
  const dated = oldestFirst(listed);
  const nodes = repeats(dated) < repeats(listed) ? dated : listed;
  return nodes.map((node, index) => ({
    ...node,
    parentKey: node.parentKey ?? nodes[index - 1]?.key,
  }));
}

function toNode(message: Fields, index: number): DraftNode {
  const role = asRole(message.sender);
  const blocks = asRecords(message.content);
  const plain = { type: "text", text: asText(message.text)?.replace(PLACEHOLDER, "") };
  const read = (block: Fields) => piecesOf(block, role === "assistant");
  const pieces = blocks.flatMap(read);
  // `text` repeats the blocks, the hidden ones too, so it stands in only for blocks of no known use.
  const isRead = pieces.some((piece) => piece.text.trim()) || blocks.some(isHidden);
  return {
    key: asKey(message.uuid) ?? `#${index}`,
    parentKey: message.parent_message_uuid === null ? "#root" : asKey(message.parent_message_uuid),
    role,
    pieces: [...fileNotes(message), ...(isRead ? pieces : read(plain))],
    createdAt: asDate(message.created_at),
  };
}

function isHidden({ type }: Fields): boolean {
  return type === "injected_prompt_block";
}

function piecesOf(block: Fields, isReply: boolean): Piece[] {
  switch (block.type) {
    case "text":
      return isReply ? splitArtifactTags(withCitations(block)) : [text(asText(block.text))];
    case "voice_note":
      return [text(asText(block.text))];
    case "thinking":
      return [reasoning(asText(block.thinking))];
    case "tool_use":
      return [text(writtenBy(block.name, asFields(block.input)))];
    default:
      return [];
  }
}

function withCitations(block: Fields): string {
  const words = asText(block.text) ?? "";
  const citations = asRecords(block.citations);
  if (citations.length === 0) return words;
  const characters = [...words];
  const byEnd = Map.groupBy(citations, ({ end_index: end }) =>
    typeof end === "number" && characters[end - 1] ? end - 1 : characters.length - 1,
  );
  for (const [last, cited] of byEnd) {
    const links = citation(
      cited.map((each) => link(each.url ?? asFields(each.details).url, asText(each.title))),
    );
    if (links) characters[last] += ` ${links}`;
  }
  return characters.join("");
}

function fileNotes(message: Fields): Piece[] {
  const attachments = asRecords(message.attachments);
  const named = new Set(attachments.map((each) => each.file_name));
  const files = asRecords(message.files).filter((each) => !named.has(each.file_name));
  return [...attachments, ...files].map((file) => {
    const name = asText(file.file_name);
    const kind = /\.(png|jpe?g|gif|webp)$/i.test(name ?? "") ? "Image" : "Attachment";
    return text(fileNote(kind, name, asText(file.extracted_content)));
  });
}
