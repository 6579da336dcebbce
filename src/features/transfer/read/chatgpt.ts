import { buildChat } from "./build-chat";
import { resolveCitations } from "./chatgpt-citations";
import { asRole, type DraftNode, type Piece, reasoning, text } from "./draft";
import {
  asDate,
  asFields,
  asKey,
  asList,
  asRecords,
  asText,
  type Fields,
  isFields,
} from "./fields";
import { fileNote, titledDocument } from "./markdown";
import { REASONS } from "./problems";
import { leftOut, type Source } from "./source";

export const chatGpt: Source = {
  recognises: (value) =>
    "mapping" in value &&
    (["conversation_id", "current_node", "create_time"].some((key) => key in value) ||
      Object.values(asFields(value.mapping)).some((node) => "message" in asFields(node))),

  read(value) {
    const title = asText(value.title);
    if (!isFields(value.mapping)) return leftOut("failed", REASONS.misshapen, title);
    return buildChat({
      source: "chatgpt",
      id: asKey(value.conversation_id) ?? asKey(value.id),
      title,
      createdAt: asDate(value.create_time),
      updatedAt: asDate(value.update_time),
      pinned: value.is_starred === true || asDate(value.pinned_time) !== undefined,
      archived: value.is_archived === true,
      leafKey: asKey(value.current_node),
      joinsReplies: true,
      nodes: Object.entries(value.mapping).map(([key, node]) => toNode(key, asFields(node))),
    });
  },
};

function toNode(key: string, node: Fields): DraftNode {
  const message = asFields(node.message);
  const metadata = asFields(message.metadata);
  const author = asFields(message.author).role;
  const isHidden = metadata.is_visually_hidden_from_conversation === true;
  return {
    key,
    parentKey: asKey(node.parent),
    role: author === "tool" ? "assistant" : asRole(author),
    pieces: isHidden ? [] : piecesOf(author, message, metadata),
    createdAt: asDate(message.create_time),
    model: asText(metadata.model_slug),
  };
}

function piecesOf(author: unknown, message: Fields, metadata: Fields): Piece[] {
  const content = asFields(message.content);
  // Of all that tools return, only generated images are shown.
  if (author === "tool") return imagesIn(content).map(() => text(fileNote("Image")));
  if (asRole(author) === "user") return [...fileNotes(content, metadata), text(wordsOf(content))];

  const recipient = asText(message.recipient) ?? "all";
  if (recipient.startsWith("canmore.")) {
    return canvas(asText(content.text) ?? wordsOf(content)).map((document) =>
      text(resolveCitations(document, {})),
    );
  }
  if (recipient !== "all") return [];
  if (content.content_type === "thoughts") {
    return asRecords(content.thoughts).map((thought) => reasoning(thoughtOf(thought)));
  }
  const words = resolveCitations(wordsOf(content), metadata);
  return [
    message.channel === "analysis" ? reasoning(words) : text(words),
    ...fileNotes(content, metadata),
  ];
}

/** Only what is meant to be read has `parts`; context, code and tool results use other fields. */
function wordsOf(content: Fields): string {
  return asList(content.parts)
    .flatMap((part) => asText(part) ?? asText(asFields(part).text) ?? [])
    .join("\n\n");
}

function thoughtOf({ summary, content }: Fields): string {
  const heading = asText(summary) && `**${summary}**`;
  return resolveCitations([heading, asText(content)].filter(Boolean).join("\n\n"), {});
}

function imagesIn(content: Fields): Fields[] {
  return asRecords(content.parts).filter((part) => part.content_type === "image_asset_pointer");
}

function fileNotes(content: Fields, metadata: Fields): Piece[] {
  const images = new Set(
    imagesIn(content).map((each) => asText(each.asset_pointer)?.split("://")[1]),
  );
  const named = asRecords(metadata.attachments).map(({ id, name }) =>
    fileNote(images.delete(asText(id) ?? "") ? "Image" : "Attachment", asText(name)),
  );
  return [...named, ...[...images].map(() => fileNote("Image"))].map((note) => text(note));
}

/** An edit is shown as its new text: applying it would mean running the file's own patterns. */
function canvas(json: string): string[] {
  const call = parseFields(json);
  const type = asText(call.type) ?? "document";
  const language =
    type === "document" ? "markdown" : type.replace("code/", "").replace("react", "jsx");
  return [
    titledDocument(asText(call.name), language, asText(call.content)),
    ...asRecords(call.updates).map(({ replacement }) =>
      titledDocument("Canvas edit", "", asText(replacement)),
    ),
  ];
}

function parseFields(json: string): Fields {
  try {
    return asFields(JSON.parse(json));
  } catch {
    return {};
  }
}
