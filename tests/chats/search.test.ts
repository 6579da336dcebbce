import { expect } from "vitest";
import { test } from "../support/fixtures";
import { addChats } from "../support/seed";

const marked = ({ snippet, highlights }) => highlights.snippet.map((at) => snippet.slice(...at));

test.for([
  ["明天去图书馆还书", "图书", ["图书"]],
  ["明天去图书馆还书", "图书 明天", ["明天", "图书"]],
  ["明天去图书馆还书", "馆", ["馆"]],
  ["明天去还书", "书", ["书"]],
  ["明天去图书馆还书", "去图书馆", ["去图书馆"]],
  ["新しいiPhoneのｶﾞｲﾄﾞ", "iphone ガイド", ["iPhone", "ｶﾞｲﾄﾞ"]],
  ["내일 도서관에 갑니다", "도서관", ["도서관"]],
  ["ฉันไปห้องสมุดพรุ่งนี้", "ห้องสมุด", ["ห้องสมุด"]],
  ["Un CAFÉ à Zürich", "cafe zuri", ["CAFÉ", "Züri"]],
  ["A cafe\u0301 in Łódź", "LODZ café", ["café", "Łódź"]],
  ["Die Straße in İstanbul", "strasse istanbul", ["Straße", "İstanbul"]],
  ["Ёлка и ΟΔΟΣ", "елк οδός", ["Ёлк", "ΟΔΟΣ"]],
  ["ذَهَبَ الولد", "ذهب", ["ذَهَبَ"]],
  ["यह किताब है", "किताब", ["किताब"]],
  ["It's O'Brien's \\ 100% (x|y) & z:*", "o'brien 100% !x", ["O", "Brien", "100", "x"]],
  ["nul\0led \ud83d and 🎉", "nul\0 🎉", ["nul", "🎉"]],
])("%j is found by %j", async ([text, query, marks], { me }) => {
  const reply = await me.ask(text);
  const hits = await me.search(query);
  expect(hits.map(({ id, messageId }) => [id, messageId])).toEqual([
    [reply.chatId, reply.metadata.parentId],
  ]);
  expect(marked(hits[0])).toEqual(marks);
});

test("every word must match, from its start, and only the user's own chats are searched", async ({
  site,
  me,
}) => {
  await me.ask("明天去图书馆 photosynthesis");
  for (const query of ["书图", "synthesis", "photo graph", "%", "\ud83d"])
    expect(await me.search(query), query).toEqual([]);
  expect(await (await site.member()).search("photo")).toEqual([]);
});

test("a renamed chat is found at once by its new title, ahead of chats that only mention it", async ({
  me,
  model,
}) => {
  model.says("A long answer that has walruses in it somewhere among a good many other words.");
  const mentioned = await me.ask("One");
  const exact = await me.ask("A walrus");
  const named = await me.ask("Two");
  await me.change(named, { title: "Walrus facts" });
  await me.change(exact, { title: "Other" });

  const hits = await me.search("walrus");
  expect(hits.map(({ id }) => id)).toEqual([named.chatId, exact.chatId, mentioned.chatId]);
  expect(hits[0]).toMatchObject({
    messageId: null,
    snippet: "Walrus facts",
    highlights: { title: [[0, 6]] },
  });
  await me.change(named, { title: "Seal facts" });
  expect(await me.search("walrus")).toHaveLength(2);
});

test("a reply is found on a branch that is not in view, and by what Continue added to it", async ({
  me,
  model,
}) => {
  model.says("Begins here", { finish: "length" });
  const first = await me.ask("Go");
  model.goesOn("Begins here and ends with **narwhals** in bold");
  await (await me.continue(first)).ended;
  await me.ask("Another root", { id: first.chatId, parentId: null });
  expect(await me.search("narwhal")).toMatchObject([
    { messageId: first.id, snippet: "Begins here and ends with narwhals in bold" },
  ]);
});

test("the last word of the longest message is found, with a snippet from there", async ({ me }) => {
  const varied = Array.from({ length: 199_000 }, (_, at) =>
    String.fromCharCode(0x4e00 + ((at * at + (at >> 3)) % 20_000)),
  ).join("");
  await me.ask(`${varied} needle`);
  expect((await me.search("needle"))[0].snippet).toMatch(/^….{0,40}needle$/);
});

test("words that are thousands of others apart are found together, if one message has them all", async ({
  me,
}) => {
  const filler = Array.from({ length: 13_000 }, (_, number) => `q${number}x`).join(" ");
  const reply = await me.ask(`alpha ${filler} omega`);
  await me.ask(`beta ${filler}`, { id: reply.chatId });
  for (const query of ["alpha omega", "alph q7000x", "q7000x omega alpha"])
    expect(await me.search(query), query).toMatchObject([{ messageId: reply.metadata.parentId }]);
  for (const query of ["beta omega", "alpha omega gamma"])
    expect(await me.search(query), query).toEqual([]);
});

test("results come in pages, each chat once", async ({ me, app }) => {
  await addChats(app, await me.ask("Hi"), 25);
  for (const { id } of (await me.read("/api/chats")).chats)
    await me.change({ chatId: id }, { title: "Same title" });
  const first = await me.read("/api/chats?q=same");
  const second = await me.read(`/api/chats?q=same&cursor=${first.nextCursor}`);
  expect([
    new Set([...first.chats, ...second.chats].map(({ id }) => id)).size,
    second.nextCursor,
  ]).toEqual([26, null]);
});
