import { Readable } from "node:stream";
import { expect } from "vitest";
import { toMarkdown } from "@/features/transfer/to-markdown";
import { parse } from "@/markdown/parse";
import { multipartBody } from "@/platform/upload";
import { test } from "../support/fixtures";
import { callAction } from "../support/server-actions";

async function richChat(me, model) {
  model.callsTool("calculate", { expression: "6 * 7" });
  model.says("It is **42**.", { reasoning: "Half an emoji \ud83d and \0." });
  const first = await me.ask("What is 6 * 7?");
  await callAction(me, "rateReplyAction", {
    id: first.chatId,
    messageId: first.id,
    feedback: { rating: "up", comment: "Good" },
  });
  model.fails(401);
  await me.ask("Another root", { id: first.chatId, parentId: null });
  await me.change(first, { leafId: first.id, title: '売上 "x"/<b>', pinned: true });
  return first;
}

const exported = (me, id) => me.read(`/api/chats/${id}/export`);

test("export and then import gives back the same trees, and importing one's own export adds nothing", async ({
  site,
  me,
  model,
}) => {
  const { chatId } = await richChat(me, model);
  const archived = await me.ask("Put away");
  await me.change(archived, { archived: true, title: "Put away" });
  const zip = await (await me.fetch("/api/export")).blob();

  const other = await site.member();
  expect(await other.import(zip)).toMatchObject({
    status: "done",
    imported: 2,
    skipped: 0,
    failed: 0,
  });
  const [copy] = (await other.read("/api/chats")).chats;
  const [archivedCopy] = (await other.read("/api/chats?archived=true")).chats;
  expect(await exported(other, copy.id)).toEqual(await exported(me, chatId));
  expect(await exported(other, archivedCopy.id)).toEqual(await exported(me, archived.chatId));
  expect((await other.open({ chatId: copy.id })).messages).toEqual(
    (await me.open({ chatId })).messages,
  );

  expect(await me.import(zip)).toMatchObject({ imported: 0, skipped: 2 });
  expect(await me.import(JSON.stringify(await exported(other, copy.id)))).toMatchObject({
    imported: 0,
    skipped: 1,
  });
});

test("Markdown has the active branch, and a title is only ever text", async ({ me, model }) => {
  const first = await richChat(me, model);
  model.says("```js\nunfinished(", { finish: "length" });
  await me.ask("Plain words", { id: first.chatId });
  const response = await me.fetch(`/api/chats/${first.chatId}/export?format=markdown`);
  expect(response.headers.get("content-disposition")).toBe(
    `attachment; filename="__  x b .md"; filename*=UTF-8''%E5%A3%B2%E4%B8%8A%20%20x%20b%20.md`,
  );
  expect((await response.text()).split("\n\n")).toEqual([
    '# 売上 "x"/\\<b>',
    "## You",
    "```text\nWhat is 6 * 7?\n```",
    "## Assistant (swift-1)",
    "> Used calculate. 6 \\* 7 = 42",
    "It is **42**.",
    "## You",
    "Plain words",
    "## Assistant (swift-1)",
    "```js\nunfinished(\n```\n",
  ]);
});

test.for([
  "```js\nopen(",
  "Text\n\n  ~~~~\nopen(\n~~~",
  "1. Run:\n   ```sh\n   open(",
  "1. Run:\n   ```sh\nnot indented\n   ```\nMore",
  "- ```js\n  closed()\n  ```\n\nMore",
  "> ```\n> open(",
  "```inline``` code",
  "```",
])("in Markdown, the reply %j does not swallow what follows it", async (text) => {
  const message = (role, text) => ({ role, parts: [{ type: "text", text }] });
  const markdown = await toMarkdown("Title", [message("assistant", text), message("user", "Next")]);
  expect(
    parse(markdown)
      .slice(-2)
      .map(({ type }) => type),
  ).toEqual(["heading", "paragraph"]);
});

test("an upload of unknown length is refused as soon as it passes the limit", async () => {
  async function* endless() {
    yield Buffer.from(
      '--b\r\nContent-Disposition: form-data; name="file"; filename="売上.json"\r\n\r\n',
    );
    for (;;) yield Buffer.alloc(1000, "x");
  }
  const headers = { "content-type": "multipart/form-data; boundary=b" };
  const request = new Request("http://localhost", {
    method: "POST",
    headers,
    body: Readable.from(endless()),
    duplex: "half",
  });
  const { file } = await multipartBody(50_000, "Too large.")(request);
  expect(file.filename).toBe("売上.json");
  await expect(Array.fromAsync(file.content)).rejects.toThrow("Too large.");
});
