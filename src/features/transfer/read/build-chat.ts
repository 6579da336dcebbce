import { createHash } from "node:crypto";
import { id as validId } from "@/features/chats/id";
import type { Part } from "@/features/chats/message";
import type { WholeMessage } from "@/features/chats/whole-chat";
import type { Draft, DraftNode, Piece } from "./draft";
import { REASONS } from "./problems";
import { leftOut, type Outcome } from "./source";
import { oldestFirst, walkTree } from "./walk-tree";

/** Bounds what forks inside a reply may repeat, which could otherwise grow as a square. */
const MAX_REPEATED_CHARACTERS = 5_000_000;
/** What a piece costs however short it is, counted in characters. */
const PIECE_OVERHEAD = 100;

interface Kept {
  id: string;
  parent?: Kept;
  role: "user" | "assistant";
  pieces: Piece[];
  createdAt: Date;
  model?: string;
}

/** The message that a node belongs to or follows, and how much of it was written by then. */
interface Place {
  message: Kept;
  pieceCount: number;
  characters: number;
}

export function buildChat(draft: Draft): Outcome {
  const createdAt = draft.createdAt ?? earliest(draft.nodes) ?? draft.updatedAt ?? new Date();
  const { kept, viewed } = keepVisible(draft, createdAt);
  const children = Map.groupBy(oldestFirst(kept), ({ parent }) => parent);
  const ordered = [...(children.get(undefined) ?? [])];
  for (const message of ordered)
    for (const child of children.get(message) ?? []) ordered.push(child);

  const [first] = ordered;
  const newestLeaf = oldestFirst(kept.filter((message) => !children.has(message))).at(-1);
  if (!first || !newestLeaf) return leftOut("skipped", REASONS.empty, draft.title);
  let leaf = viewed ?? newestLeaf;
  for (let next: Kept | undefined = leaf; next; next = children.get(next)?.at(-1)) leaf = next;

  const latest = kept.reduce((ms, message) => Math.max(ms, +message.createdAt), +createdAt);
  return {
    chat: {
      origin: `${draft.source}:${draft.id ?? deriveId(draft, first)}`,
      ...(draft.title && { title: draft.title }),
      createdAt,
      updatedAt: draft.updatedAt ?? new Date(latest),
      ...(draft.pinned && { pinned: true }),
      ...(draft.archived && { archived: true }),
      leafId: leaf.id,
      messages: ordered.map(toMessage),
    },
  };
}

function keepVisible(draft: Draft, startedAt: Date) {
  const kept: Kept[] = [];
  const takenIds = new Set<string>();
  let viewed: Kept | undefined;
  let repeatable = MAX_REPEATED_CHARACTERS;

  function begin(node: DraftNode, role: Kept["role"], parent?: Kept): Place {
    let id = validId.safeParse(node.key).data ?? hash(node.key);
    if (takenIds.has(id)) id = hash(`${id} ${kept.length}`);
    takenIds.add(id);
    const createdAt = node.createdAt ?? parent?.createdAt ?? startedAt;
    const message = { id, parent, role, pieces: [], createdAt };
    kept.push(message);
    return { message, pieceCount: 0, characters: 0 };
  }

  // The oldest way on keeps the reply's id, so that a later export with more forks still matches.
  function goOn(node: DraftNode, place: Place): Place {
    const { message, pieceCount, characters } = place;
    if (message.pieces.length === pieceCount) return place;
    const fork = begin(node, "assistant", message.parent);
    if (characters > repeatable) return fork;
    repeatable -= characters;
    fork.message.pieces = message.pieces.slice(0, pieceCount);
    return { ...place, message: fork.message };
  }

  function add(node: DraftNode, above?: Place): Place | undefined {
    const { role } = node;
    const pieces = node.pieces.filter(
      ({ type, text }) => text.trim() && (type === "text" || role === "assistant"),
    );
    if (!role || pieces.length === 0) return above;
    const joins = draft.joinsReplies && role === "assistant" && above?.message.role === role;
    const { message, characters } = joins ? goOn(node, above) : begin(node, role, above?.message);
    for (const piece of pieces) message.pieces.push(piece);
    message.model = node.model ?? message.model;
    return {
      message,
      pieceCount: message.pieces.length,
      characters: pieces.reduce((sum, { text }) => sum + text.length + PIECE_OVERHEAD, characters),
    };
  }

  walkTree<Place>(draft.nodes, (node, above) => {
    const place = add(node, above);
    if (node.key === draft.leafKey) viewed = place?.message;
    return place;
  });
  return { kept, viewed };
}

function toMessage({ id, parent, role, pieces, createdAt, model }: Kept): WholeMessage {
  const message = { id, parentId: parent?.id ?? null, role, createdAt };
  if (role === "user") {
    return { ...message, parts: [{ type: "text", text: pieces.map((p) => p.text).join("\n\n") }] };
  }
  return { ...message, parts: replyParts(pieces), status: "complete", ...(model && { model }) };
}

function replyParts(pieces: Piece[]): Part[] {
  const parts: (Piece & { state: "done" })[] = [];
  for (const piece of pieces) {
    // Deeper indentation on the first line is code, and stays.
    const text = piece.text.replace(/^[\r\n]*( (?! ))?/, "").trimEnd();
    const last = parts.at(-1);
    if (last?.type === piece.type) last.text += `\n\n${text}`;
    else parts.push({ type: piece.type, text, state: "done" });
  }
  return parts;
}

function earliest(nodes: DraftNode[]): Date | undefined {
  return oldestFirst(nodes.filter(({ createdAt }) => createdAt))[0]?.createdAt;
}

/** From how the chat began, which a later export of it repeats. */
function deriveId(draft: Draft, first: Kept): string {
  const start = draft.createdAt ?? earliest(draft.nodes) ?? draft.title;
  return hash(JSON.stringify([first.id, first.pieces, start]));
}

function hash(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 32);
}
