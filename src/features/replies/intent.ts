import "server-only";
import { isDeepStrictEqual } from "node:util";
import { generateId } from "ai";
import type { Part } from "@/features/chats/message";
import type { Chat, MessageRow } from "@/features/chats/tables";
import { findChildren, findVersions } from "@/features/chats/tree";
import type { Transaction } from "@/platform/database";
import { notFound, refuse } from "@/platform/errors";
import type { SendInput } from "./send-input";

export type Question = Pick<MessageRow, "chatId" | "id" | "editOf" | "parentId" | "parts">;

/** What a send means, given what the chat already holds. */
export type Intent =
  | { kind: "repeat"; reply: MessageRow; siblingIds: string[] }
  | { kind: "regenerate"; questionId: string; siblingIds: string[] }
  | { kind: "ask"; questionId: string; siblingIds: string[]; question: Question };

export async function readIntent(
  tx: Transaction,
  chat: Chat,
  input: SendInput,
  parts: Part[],
): Promise<Intent> {
  const { message, parentId } = input;
  const versions = chat.leafId ? await findVersions(chat, message.id, tx) : [];
  const original = versions.at(-1);
  if (original?.role === "assistant") {
    throw refuse("invalid_request", "This id belongs to a reply.", { pointer: "/message/id" });
  }

  const isOnlyNamed = parts.length === 0;
  const same = versions.find(
    (version) =>
      (isOnlyNamed ? version.id === message.id : isDeepStrictEqual(version.parts, parts)) &&
      (parentId === undefined || parentId === version.parentId),
  );
  if (same) return intentForKnown(chat, input, same, await findChildren(chat, same.id, tx));
  if (isOnlyNamed) throw notFound("message", "/message/id");

  if (parentId && !(await findVersions(chat, parentId, tx)).some(({ id }) => id === parentId)) {
    throw notFound("message", "/parentId");
  }
  const usualParentId = original ? original.parentId : chat.leafId;
  const question: Question = {
    chatId: chat.id,
    // A stored message never changes, so an edit is a sibling with an id of its own.
    id: original ? generateId() : message.id,
    editOf: original ? message.id : null,
    parentId: parentId === undefined ? usualParentId : parentId,
    parts,
  };
  return { kind: "ask", questionId: question.id, siblingIds: [], question };
}

function intentForKnown(
  chat: Chat,
  input: SendInput,
  question: MessageRow,
  children: MessageRow[],
): Intent {
  const siblingIds = children.map(({ id }) => id);
  const reply = children.findLast(({ role }) => role === "assistant");
  // A stock client names the message when it edits: here, back to what it said before.
  const isEditedBack = input.messageId === input.message.id && reply?.id !== chat.leafId;
  return reply && input.trigger !== "regenerate-message" && !isEditedBack
    ? { kind: "repeat", reply, siblingIds }
    : { kind: "regenerate", questionId: question.id, siblingIds };
}
