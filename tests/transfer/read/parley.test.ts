import { expect, test } from "vitest";
import type { WholeChat } from "@/features/chats/whole-chat";
import { toParleyFormat } from "@/features/transfer/parley-format";
import { REASONS } from "@/features/transfer/read/problems";
import { zipOf } from "./exports";
import { outcomes, readChat } from "./reading";

const createdAt = new Date("2024-01-01T00:00:00Z");
const chat: WholeChat = {
  origin: "parley:chat-one",
  title: "Mine",
  createdAt,
  updatedAt: createdAt,
  pinned: true,
  archived: false,
  leafId: "question",
  messages: [
    {
      id: "question",
      parentId: null,
      role: "user",
      parts: [{ type: "text", text: "Q" }],
      createdAt,
    },
  ],
};
const exported = toParleyFormat(chat);

test("a Parley export comes back as it was, zipped or bare", async () => {
  const zip = await zipOf({
    "account.json": "{}",
    "conversations.json": JSON.stringify([exported]),
  });
  expect(await readChat(zip)).toMatchObject(chat);
  expect(await readChat(exported)).toMatchObject(chat);
});

test("a date out of range is replaced by another of the chat's", async () => {
  expect(await readChat({ ...exported, createdAt: "9999-01-01T00:00:00Z" })).toMatchObject(chat);
});

test("newer, damaged and empty chats each have a fixed reason", async () => {
  const changes = [{ version: 2 }, { messages: [{}] }, { messages: [] }];
  expect(await outcomes(changes.map((change) => ({ ...exported, ...change })))).toEqual([
    "failed: It was exported by a newer Parley. Upgrade this one first.",
    `failed: ${REASONS.misshapen}`,
    `skipped: ${REASONS.empty}`,
  ]);
});
