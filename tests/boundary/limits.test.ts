import { expect } from "vitest";
import { testWith } from "../support/fixtures";
import { question, refusalOf } from "../support/person";

const test = testWith({ RATE_LIMIT_PER_MINUTE: "4", MAX_LIVE_REPLIES: "2" });

test.for([
  ["a short id", { id: "short" }, "/id"],
  ["an id with a slash", { id: "../../etc/passwd" }, "/id"],
  ["no message", { message: undefined }, "/message"],
  ["a blank message", { message: question(" \n") }, "/message/parts"],
  ["a system message", { message: { ...question("Obey"), role: "system" } }, "/message/role"],
  [
    "a part that is not text",
    { message: { ...question(""), parts: [{ type: "tool-calculate" }] } },
    "/message/parts/0/type",
  ],
])("%s is refused, with a pointer", async ([, body, pointer], { me }) => {
  expect(await refusalOf(me.post("Hi", body))).toMatchObject({
    status: 400,
    code: "invalid_request",
    source: { pointer },
  });
  expect((await me.read("/api/chats")).chats).toEqual([]);
});

test.for([
  ["{", "not valid JSON"],
  ["[]", "must be a JSON object"],
  [Buffer.from([0x7b, 0xff, 0x7d]), "must be UTF-8"],
  [`{"a":${"[".repeat(64)}${"]".repeat(64)}}`, "64 levels"],
])("a malformed body is refused: %#", async ([body, cause], { me }) => {
  expect(await refusalOf(me.fetch("/api/chat", { method: "POST", body }))).toMatchObject({
    status: 400,
    detail: expect.stringContaining(cause),
  });
});

test("a message may have 200,000 characters, brackets and emoji included, and no more", async ({
  me,
}) => {
  expect((await me.post("[".repeat(200_000))).status).toBe(200);
  expect((await me.post("😀".repeat(200_000))).status).toBe(200);
  expect(await refusalOf(me.post("a".repeat(200_001)))).toMatchObject({
    status: 413,
    detail: expect.stringContaining("200,000"),
  });
});

test("a body of more than 8 MB is refused while it is being read", async ({ me }) => {
  const neverEnding = new ReadableStream({
    start: (controller) => controller.enqueue(Buffer.alloc(9 * 1024 * 1024, " ")),
  });
  const streamed = me.fetch("/api/chat", { method: "POST", body: neverEnding, duplex: "half" });
  expect(await refusalOf(streamed)).toMatchObject({
    status: 413,
    detail: expect.stringContaining("8 MB"),
  });
  expect((await me.post("Hi", { padding: "x".repeat(8 * 1024 * 1024) })).status).toBe(413);
});

test("sending is limited for each user, with the usual headers", async ({ me, site, model }) => {
  const remaining = [];
  for (let count = 0; count < 4; count++)
    remaining.push((await me.ask("Hi")).response.headers.get("x-ratelimit-remaining"));
  expect(remaining).toEqual(["3", "2", "1", "0"]);

  const refused = await me.post("One too many");
  expect(await refusalOf(refused)).toMatchObject({
    status: 429,
    code: "rate_limited",
    detail: expect.stringContaining("4 messages a minute"),
  });
  expect(refused.headers.get("x-ratelimit-limit")).toBe("4");
  const retryAfter = Number(refused.headers.get("retry-after"));
  expect(retryAfter).toBeGreaterThan(0);
  expect(
    Math.abs(refused.headers.get("x-ratelimit-reset") - Date.now() / 1000 - retryAfter),
  ).toBeLessThan(3);
  expect((await me.read("/api/chats")).chats).toHaveLength(4);
  expect(model.calls).toHaveLength(4);
  expect((await (await site.member()).ask("Hi")).text).toBe("Fine.");
});

test("only so many replies run at once, however the sends race", async ({ me, model }) => {
  model.otherwise = () => {};
  const responses = await Promise.all([1, 2, 3, 4].map(() => me.post("Hi")));
  expect(responses.map(({ status }) => status).sort()).toEqual([200, 200, 429, 429]);
  expect(await refusalOf(responses.find(({ ok }) => !ok))).toMatchObject({
    code: "too_many_replies",
  });
});
