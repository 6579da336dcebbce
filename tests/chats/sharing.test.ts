import { expect } from "vitest";
import { test } from "../support/fixtures";
import { githubAccount } from "../support/github";
import { Person, refusalOf } from "../support/person";
import { onDatabase } from "../support/seed";
import { callAction } from "../support/server-actions";

const IMAGE = "data:image/png;base64,iVBORw0KGgo=";

async function share(me, { chatId }, body = {}) {
  return (
    await (await me.fetch(`/api/chats/${chatId}/share`, { method: "PUT", json: body })).json()
  ).share;
}

test("a link shows one branch with its image as it was, until it is updated or revoked, and nothing else", async ({
  site,
  app,
  model,
}) => {
  const me = await site.signIn(githubAccount({ login: "hidden-login", name: "Hidden Name" }));
  await callAction(me, "savePreferencesAction", { instructions: "Hidden instructions" });
  model.callsTool("calculate", { expression: "6 * 7" });
  model.says("Shown answer", { reasoning: "Hidden reasoning" });
  const older = await me.ask("Shown question");
  const parts = [
    { type: "text", text: "Shown question" },
    { type: "file", mediaType: "image/png", url: IMAGE },
  ];
  await onDatabase(
    app,
    (sql) =>
      sql`update messages set parts = ${sql.json(parts)} where id = ${older.metadata.parentId}`,
  );
  await callAction(me, "rateReplyAction", {
    id: older.chatId,
    messageId: older.id,
    feedback: { rating: "up", comment: "Hidden comment" },
  });
  await me.ask("Hidden branch", { id: older.chatId, parentId: null });
  await me.change(older, { leafId: older.id, title: "Shown title" });

  const { url } = await share(me, older);
  await me.ask("Hidden later turn", { id: older.chatId });
  const stranger = new Person(app.url);
  const page = await stranger.fetch(url);
  const html = await page.text();
  expect(url).toMatch(/\/share\/[\w-]{32}$/);
  expect(page.headers.get("x-robots-tag")).toContain("noindex");
  for (const shown of ["Shown title", "Shown question", "Shown answer", "6 * 7", `src="${IMAGE}"`])
    expect(html).toContain(shown);
  expect(html).not.toMatch(
    new RegExp(`Hidden [a-zN]|hidden-login|@example|${older.chatId}|${older.id}`),
  );

  expect((await share(me, older)).url).toBe(url);
  expect(await (await stranger.fetch(url)).text()).toContain("Hidden later turn");
  await me.fetch(`/api/chats/${older.chatId}/share`, { method: "DELETE" });
  expect((await stranger.fetch(url)).status).toBe(404);
  expect((await share(me, older)).url).not.toBe(url);
});

test("a signed-in reader continues it as their own, and deleting the chat ends the link", async ({
  site,
  me,
  model,
}) => {
  model.callsTool("calculate", { expression: "6 * 7" });
  const mine = await me.ask("What is it?");
  const { url } = await share(me, mine);
  const reader = await site.member();
  const { value } = await callAction(reader, "continueSharedAction", {
    token: url.split("/").at(-1),
  });
  await reader.ask("And mine?", { id: value.id });
  expect(model.lastPrompt.map(([role]) => role)).toEqual([
    "user",
    "assistant",
    "tool",
    "assistant",
    "user",
  ]);
  expect(await me.transcript(mine)).toHaveLength(2);

  await callAction(me, "trashChatsAction", { ids: [mine.chatId] });
  expect([(await reader.fetch(url)).status, (await reader.fetch("/share/%00")).status]).toEqual([
    404, 404,
  ]);
  expect((await me.read("/api/shares")).shares).toEqual([]);
});

test("a reply that is still being written cannot be shared", async ({ me, model }) => {
  model.says("One two", { pauseAfter: 1 });
  const { chatId } = await me.send("Go");
  expect(
    await refusalOf(me.fetch(`/api/chats/${chatId}/share`, { method: "PUT", json: {} })),
  ).toMatchObject({ code: "reply_running" });
});

test("a link's title gives no other branch away", async ({ me, model }) => {
  model.title = "Finding a lawyer";
  const first = await me.ask("I need a lawyer");
  await expect.poll(async () => (await me.open(first)).chat.title).toBe("Finding a lawyer");
  await me.ask("Pancakes", { id: first.chatId, parentId: null });
  await me.share(first);
  expect((await me.read("/api/shares")).shares).toMatchObject([{ title: "Pancakes" }]);
});
