import { expect } from "vitest";
import { test } from "../support/fixtures";
import { refusalOf } from "../support/person";
import { addMessages, onDatabase } from "../support/seed";
import { callAction } from "../support/server-actions";

const regenerate = (me, { chatId, metadata }, more) =>
  me.ask("", {
    id: chatId,
    message: { id: metadata.parentId },
    trigger: "regenerate-message",
    ...more,
  });

test("switching back to a branch returns to where the user was in it", async ({ me, model }) => {
  const first = await me.ask("One");
  model.says("Older");
  const older = await me.ask("Two", { id: first.chatId });
  model.says("Newer");
  await regenerate(me, older, { model: "sage-2" });
  await me.change(first, { leafId: older.id });
  await me.ask("One, edited", { id: first.chatId, parentId: null });

  await me.change(first, { leafId: first.metadata.parentId });
  expect(await me.transcript(first)).toEqual(["One", "Fine.", "Two", "Older"]);
  expect(model.calls[2].model).toBe("sage-2");
});

test("a question that is only named must exist", async ({ me }) => {
  const { chatId: id } = await me.ask("One");
  const named = { id, message: { id: "no-such-question" } };
  expect(await refusalOf(me.post("", { ...named, trigger: "regenerate-message" }))).toMatchObject({
    status: 404,
  });
  expect(await refusalOf(me.post("", named))).toMatchObject({
    status: 400,
    detail: "A message cannot be empty.",
  });
});

test("a fork has the branch up to that message, is searchable, and goes its own way", async ({
  me,
  model,
}) => {
  const first = await me.ask("Pelican");
  await me.ask("Later", { id: first.chatId });
  const { value } = await callAction(me, "forkChatAction", {
    id: first.chatId,
    messageId: first.id,
  });
  await me.delete(first);

  await me.ask("Onwards", { id: value.id });
  expect(model.lastPrompt.map(([, text]) => text)).toEqual(["Pelican", "Fine.", "Onwards"]);
  expect(await me.search("pelican")).toMatchObject([
    { id: value.id, title: expect.stringMatching(/^Fork of /) },
  ]);
});

test("a page can be read around any message of the active branch", async ({ me, app }) => {
  const reply = await me.ask("First");
  await addMessages(app, reply, 200);
  const { messages } = await me.read(`/api/chats/${reply.chatId}?around=message-100`);
  expect([messages[0].id, messages.at(-1).id]).toEqual(["message-75", "message-124"]);
  await me.ask("Another root", { id: reply.chatId, parentId: null });
  expect((await me.fetch(`/api/chats/${reply.chatId}?around=message-100`)).status).toBe(404);
});

test("feedback is kept with a reply, and can be taken back", async ({ me }) => {
  const reply = await me.ask("Hi");
  const rate = (feedback, messageId = reply.id) =>
    callAction(me, "rateReplyAction", { id: reply.chatId, messageId, feedback });
  await rate({ rating: "down", comment: "Too\0 short" });
  expect((await me.finished(reply)).metadata.feedback).toEqual({
    rating: "down",
    comment: "Too\0 short",
  });
  await rate(null);
  expect((await me.finished(reply)).metadata.feedback).toBeUndefined();
  expect(await rate({ rating: "up" }, reply.metadata.parentId)).toMatchObject({
    errors: [{ status: "404" }],
  });
});

test("follow-ups are off without a utility model, and once on they cost one call for each reply", async ({
  me,
  model,
}) => {
  const reply = await me.ask("Hi");
  const suggest = async () =>
    (
      await me.fetch(`/api/chat/${reply.chatId}/suggestions`, { json: { messageId: reply.id } })
    ).json();
  expect(await suggest()).toEqual({ suggestions: [] });
  await callAction(me, "savePreferencesAction", { suggestsFollowUps: true });
  for (const _ of [1, 2])
    expect(await suggest()).toEqual({ suggestions: ["Tell me more", "Why is that?"] });
  expect(model.suggestionCalls).toHaveLength(1);
});

test("custom instructions reach the model for their user alone", async ({ site, me, model }) => {
  await callAction(me, "savePreferencesAction", { instructions: "Answer in\0 Latin." });
  await me.ask("Hi");
  await (await site.member()).ask("Hi");
  expect(
    model.calls.map(({ messages }) => messages[0].content.endsWith("Answer in Latin.")),
  ).toEqual([true, false]);
});

test("a deleted chat is gone at once, can be restored with what its reply had said, and is then purged", async ({
  app,
  me,
  model,
}) => {
  model.says("Half of it", { pauseAfter: 2 });
  const reply = await me.send("Heron");
  await reply.firstWords(2);
  const ids = [reply.chatId];
  await callAction(me, "trashChatsAction", { ids });
  expect([(await me.read("/api/chats")).chats, await me.search("heron")]).toEqual([[], []]);
  expect((await me.post("More", { id: reply.chatId })).status).toBe(404);

  await callAction(me, "restoreChatsAction", { ids });
  expect(await me.transcript(reply)).toEqual(["Heron", "Half of"]);
  await onDatabase(
    app,
    (sql) =>
      sql`update chats set trashed_at = now() - interval '2 minutes' where id = ${reply.chatId}`,
  );
  await expect
    .poll(
      () => onDatabase(app, (sql) => sql`select id from messages where chat_id = ${reply.chatId}`),
      { interval: 500 },
    )
    .toHaveLength(0);
});

test("deleting the account leaves no row of it, and touches nobody else's", async ({
  site,
  app,
  me,
  model,
}) => {
  const counts = () =>
    onDatabase(app, (sql) =>
      Promise.all(
        [
          "users",
          "accounts",
          "sessions",
          "chats",
          "messages",
          "search_entries",
          "shares",
          "send_windows",
        ].map(async (table) => (await sql`select from ${sql(table)}`).count),
      ),
    );
  const mine = await me.ask("Mine");
  const before = await counts();
  const leaver = await site.member();
  await callAction(leaver, "shareChatAction", { id: (await leaver.ask("Theirs")).chatId });
  model.says("Still going", { pauseAfter: 1 });
  await (await leaver.send("Running")).firstWords(1);

  await callAction(leaver, "deleteAccountAction", {});
  expect(await counts()).toEqual(before);
  expect([(await leaver.fetch("/api/chats")).status, await me.transcript(mine)]).toEqual([
    401,
    ["Mine", "Fine."],
  ]);
  await expect.poll(() => model.calls.at(-1).closed).toBe(true);
});
