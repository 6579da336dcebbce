import { expect } from "vitest";
import { test } from "../support/fixtures";
import { story } from "../support/model";
import { textOf } from "../support/person";
import { query } from "../support/postgres";
import { until } from "../support/until";

test("a late follower gets a compacted replay, and then every word once", async ({ me, model }) => {
  const { chatId } = await me.ask("Hi");
  const turn = model.says(story(60), { pauseAfter: 40, wordMs: 5 });
  const sender = await me.send("Go", { id: chatId });
  await sender.firstWords(40);

  const follower = await me.resume(sender);
  await follower.firstWords(40);
  expect(follower.of("text-delta")).toHaveLength(1);
  expect(await me.transcript(sender)).toEqual(["Hi", "Fine.", "Go", story(40)]);

  turn.goOn();
  await Promise.all([sender.ended, follower.ended]);
  expect([sender.text, follower.text]).toEqual([story(60), story(60)]);
  expect((await me.fetch(`/api/chat/${sender.chatId}/stream`)).status).toBe(204);
});

test("a reply goes on with no one watching", async ({ me, model }) => {
  const turn = model.says(story(20), { pauseAfter: 5 });
  const reply = await me.send("Go");
  await reply.firstWords(5);
  await reply.disconnect();
  turn.goOn();
  const stored = await me.finished(reply);
  expect([stored.metadata.status, textOf(stored)]).toEqual(["complete", story(20)]);
});

test("no word is sent before it is committed", async ({ me, model, app }) => {
  const turn = model.says(story(10), { pauseAfter: 5 });
  const reply = await me.send("Go");
  await reply.firstWords(5);

  await query(app.settings.DATABASE_URL, (sql) =>
    sql.begin(async (tx) => {
      await tx`lock table reply_log in share mode`;
      turn.goOn();
      await until(() => model.calls[0].closed && reply.heartbeats > 0);
      expect(reply.text).toBe(story(5));
    }),
  );
  expect((await reply.ended).text).toBe(story(10));
});

test("Stop keeps the partial text, counts its tokens and closes the upstream call", async ({
  me,
  model,
}) => {
  model.says(story(20), { pauseAfter: 8 });
  const reply = await me.send("Go");
  await reply.firstWords(8);

  expect((await me.stop(reply)).status).toBe(200);
  const stored = (await me.open(reply)).messages[1];
  expect(textOf(stored)).toBe(story(8));
  expect(stored.parts.at(-1).state).toBe("done");
  expect(stored.metadata).toMatchObject({ status: "stopped", usage: { estimated: true } });
  expect(stored.metadata.usage.outputTokens).toBeGreaterThan(7);
  expect((await reply.ended).metadata.status).toBe("stopped");
  await expect.poll(() => model.calls[0].closed).toBe(true);
});

test("Stop in mid-flow stores exactly what followers were sent", async ({ me, model }) => {
  model.says(story(5000), { wordMs: 1 });
  const reply = await me.send("Go");
  await reply.firstWords(50);
  await Promise.all([me.stop(reply), me.stop(reply), me.stop(reply)]);
  expect((await me.transcript(reply))[1]).toBe((await reply.ended).text);
});

test("a message straight after Stop has the same branch and the full context", async ({
  me,
  model,
}) => {
  model.says(story(20), { pauseAfter: 3 });
  const reply = await me.send("Go");
  await reply.firstWords(3);
  await me.stop(reply);
  await me.ask("Again", { id: reply.chatId });
  expect(model.lastPrompt).toEqual([
    ["user", "Go"],
    ["assistant", story(3)],
    ["user", "Again"],
  ]);
});

test("a late Stop cannot hit the next reply, and one with nothing to stop is harmless", async ({
  me,
  model,
}) => {
  const first = await me.ask("One");
  expect((await me.fetch(`/api/chat/${first.chatId}/stop`, { method: "POST" })).status).toBe(200);

  const turn = model.says("Still going", { pauseAfter: 1 });
  const second = await me.send("Two", { id: first.chatId });
  await me.stop(first, { messageId: first.id });
  turn.goOn();
  expect((await second.ended).metadata.status).toBe("complete");
});

test("deleting a chat stops its reply, and it stays deleted", async ({ me, model }) => {
  model.says(story(20), { pauseAfter: 3 });
  const reply = await me.send("Go");
  await reply.firstWords(3);
  expect((await me.delete(reply)).status).toBe(204);
  await reply.ended;
  await until(() => model.calls[0].closed);
  expect((await me.fetch(`/api/chats/${reply.chatId}`)).status).toBe(404);
  expect((await me.read("/api/chats")).chats).toEqual([]);
});

test("after a restart the chat is there, and the model receives its history", async ({
  me,
  model,
  app,
}) => {
  const reply = await me.ask("Remember 42");
  await app.restart();
  await me.ask("What was it?", { id: reply.chatId });
  expect(model.lastPrompt).toEqual([
    ["user", "Remember 42"],
    ["assistant", "Fine."],
    ["user", "What was it?"],
  ]);
});

test("the log of an ended reply is deleted", async ({ me, app }) => {
  const reply = await me.ask("Hi");
  await query(app.settings.DATABASE_URL, async (sql) => {
    const [{ id }] =
      await sql`update runs set ended_at = ended_at - interval '1 minute' where chat_id = ${reply.chatId} returning id`;
    await expect
      .poll(async () => (await sql`select from reply_log where run_id = ${id}`).length)
      .toBe(0);
  });
  expect(await me.transcript(reply)).toEqual(["Hi", "Fine."]);
});
