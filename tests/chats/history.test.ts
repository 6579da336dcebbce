import { expect } from "vitest";
import { groupByDate } from "@/features/chats/sidebar/date-groups";
import { test } from "../support/fixtures";
import { refusalOf, textOf } from "../support/person";
import { addChats, addMessages } from "../support/seed";

async function allPages(person, path) {
  const pages = [await person.read(path)];
  while (pages.at(-1).nextCursor)
    pages.push(await person.read(`${path}?cursor=${pages.at(-1).nextCursor}`));
  return pages;
}

const idsOf = ({ chats }) => chats.map(({ id }) => id);

test("chats are listed by their last message, and renaming does not reorder them", async ({
  me,
}) => {
  const [first, second] = [await me.ask("First"), await me.ask("Second")];
  await me.change(first, { title: "Renamed" });
  expect(idsOf(await me.read("/api/chats"))).toEqual([second.chatId, first.chatId]);
  await me.ask("Again", { id: first.chatId });
  expect(idsOf(await me.read("/api/chats?q=&cursor="))).toEqual([first.chatId, second.chatId]);
});

test("paging the list gives each chat once, also when they share a moment", async ({ me, app }) => {
  await addChats(app, await me.ask("Hi"), 120);
  const ids = (await allPages(me, "/api/chats")).flatMap(idsOf);
  expect([ids.length, new Set(ids).size]).toEqual([121, 121]);
  expect(await refusalOf(me.fetch("/api/chats?cursor=nonsense"))).toMatchObject({
    status: 400,
    source: { pointer: "/cursor" },
  });
});

test("a long chat comes newest page first, and can be deleted whole", async ({ me, app }) => {
  const reply = await me.ask("Hi");
  await addMessages(app, reply, 1000);
  const pages = await allPages(me, `/api/chats/${reply.chatId}`);
  expect(pages[0].messages).toHaveLength(50);
  const texts = pages.reverse().flatMap(({ messages }) => messages.map(textOf));
  expect(texts).toEqual([
    "Hi",
    "Fine.",
    ...Array.from({ length: 1000 }, (_, index) => `Message ${index + 1}`),
  ]);
  expect((await me.delete(reply)).status).toBe(204);
});

test("an archived chat leaves the list, and a search still finds it", async ({ me }) => {
  const reply = await me.ask("Hi");
  await me.change(reply, { title: "100% cotton", archived: true, pinned: true });
  await me.ask("Other");
  expect(idsOf(await me.read("/api/chats"))).not.toContain(reply.chatId);
  expect((await me.read("/api/chats?q=COTTON")).chats).toMatchObject([
    { id: reply.chatId, pinned: true, archived: true },
  ]);
});

test.for(["", " \n", "x".repeat(201)])(
  "a title must have 1 to 200 characters: %#",
  async (title, { me }) => {
    expect(await refusalOf(me.change(await me.ask("Hi"), { title }))).toMatchObject({
      status: 400,
      source: { pointer: "/title" },
    });
  },
);

test("the history is grouped by calendar day in the user's own zone", () => {
  const now = new Date("2026-03-10T01:00:00Z");
  const chats = [
    "03-10T00:30",
    "03-09T23:30",
    "03-09T03:00",
    "03-04T12:00",
    "02-20T12:00",
    "01-15T12:00",
  ].map((time) => ({ updatedAt: `2026-${time}:00Z` }));
  const countsIn = (zone) =>
    Object.fromEntries(groupByDate(chats, now, zone).map(([name, group]) => [name, group.length]));
  const older = { "Previous 7 days": 1, "Previous 30 days": 1, "January 2026": 1 };
  expect(countsIn("UTC")).toEqual({ Today: 1, Yesterday: 2, ...older });
  expect(countsIn("America/New_York")).toEqual({ Today: 2, Yesterday: 1, ...older });
});
