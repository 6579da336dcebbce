import fc from "fast-check";
import { expect, test } from "vitest";
import { chatGpt } from "@/features/transfer/read/chatgpt";
import { REASONS } from "@/features/transfer/read/problems";
import { chatGptConversation, START } from "./exports";
import { done, outcomes, readChat, texts, tree } from "./reading";

function node(parent: string | null, role: string, text: unknown, more: object = {}) {
  const content = { content_type: "text", parts: [text] };
  return { parent, message: { author: { role }, content, ...more } };
}

const conversation = (mapping: object, more: object = {}) => ({
  conversation_id: "c",
  create_time: START,
  mapping,
  ...more,
});

const span = (...fields: string[]) => `\uE200${fields.join("\uE202")}\uE201`;

async function reply(text: string, metadata: object) {
  return texts(await readChat(conversation({ r: node(null, "assistant", text, { metadata }) })))[0];
}

test("a chat keeps its title, dates, model and flags", async () => {
  const plain = chatGptConversation({ id: "c1", title: "Tides", texts: ["Why?", "The moon."] });
  expect(await readChat({ ...plain, is_archived: true, pinned_time: START })).toEqual({
    origin: "chatgpt:c1",
    title: "Tides",
    createdAt: new Date("2024-01-01T00:00:00Z"),
    updatedAt: new Date("2024-01-01T00:00:02Z"),
    pinned: true,
    archived: true,
    leafId: "c1-message-1",
    messages: [
      {
        id: "c1-message-0",
        parentId: null,
        role: "user",
        parts: [{ type: "text", text: "Why?" }],
        createdAt: new Date("2024-01-01T00:00:00Z"),
      },
      {
        id: "c1-message-1",
        parentId: "c1-message-0",
        role: "assistant",
        parts: [done("text", "The moon.")],
        createdAt: new Date("2024-01-01T00:00:01Z"),
        status: "complete",
        model: "gpt-test",
      },
    ],
  });
});

test("branches are oldest first, and the viewed one is active or else the newest", async () => {
  const mapping = {
    b: node("q", "assistant", "New", { create_time: START + 9 }),
    a: node("q", "assistant", "Old", { create_time: START + 1 }),
    q: node(null, "user", "Q"),
  };
  const viewing = async (key: string) =>
    tree(await readChat(conversation(mapping, { current_node: key })));
  expect(await viewing("a")).toEqual(["Q", "Q > Old *", "Q > New"]);
  expect(await viewing("gone")).toEqual(["Q", "Q > Old", "Q > New *"]);
});

test("hidden nodes vanish, and a reply over several nodes is one message", async () => {
  const thoughts = { content_type: "thoughts", thoughts: [{ summary: "Plan", content: "Look." }] };
  const chat = await readChat(
    conversation({
      1: node(null, "system", "Rules"),
      2: node("1", "user", "", {
        content: { content_type: "user_editable_context", user_profile: "Me" },
      }),
      3: node("2", "user", "Secret", { metadata: { is_visually_hidden_from_conversation: true } }),
      4: node("3", "user", "Q"),
      5: node("4", "assistant", "", { content: thoughts }),
      6: node("5", "assistant", "", {
        content: { content_type: "reasoning_recap", content: "2s" },
      }),
      7: node("6", "assistant", "Checking.", { channel: "commentary" }),
      8: node("7", "assistant", "search()", { recipient: "web" }),
      9: node("8", "tool", "Results"),
      10: node("9", "assistant", { content_type: "text", text: "Found." }),
    }),
  );
  expect(chat.messages.map(({ parts }) => parts)).toEqual([
    [{ type: "text", text: "Q" }],
    [done("reasoning", "**Plan**\n\nLook."), done("text", "Checking.\n\nFound.")],
  ]);
});

test("a later fork inside a reply is a sibling, and the first keeps its id", async () => {
  const first = {
    q: node(null, "user", "Q"),
    s: node("q", "assistant", "So"),
    a: node("s", "assistant", "A"),
  };
  const earlier = await readChat(conversation(first));
  const later = await readChat(conversation({ ...first, b: node("s", "assistant", "B") }));
  expect(tree(later)).toEqual(["Q", "Q > So\n\nA", "Q > So\n\nB *"]);
  expect(later.messages.slice(0, 2)).toEqual(earlier.messages);
});

test("orphans and cycles are kept", async () => {
  const mapping = {
    o: node("gone", "user", "O"),
    q: node("a", "user", "Q"),
    a: node("q", "assistant", "A"),
  };
  expect(tree(await readChat(conversation(mapping)))).toEqual(["O", "Q", "Q > A *"]);
});

test("a chat with nothing visible is skipped", async () => {
  const hidden = conversation({ s: node(null, "system", "Rules"), q: node("s", "user", " ") });
  expect(await outcomes(hidden)).toEqual([`skipped: ${REASONS.empty}`]);
});

test("a date out of range falls back to the one before it", async () => {
  const chat = await readChat(
    conversation({ q: node(null, "user", "Q", { create_time: 9e10 }) }, { update_time: -5 }),
  );
  const start = new Date(START * 1000);
  expect([chat.updatedAt, chat.messages[0]?.createdAt]).toEqual([start, start]);
});

test("citations become links, entities keep their words, and other markers go", async () => {
  const [cite, unsafe] = [span("cite", "turn0search1"), span("cite", "turn0search2")];
  const text = `\uE203${span("entity", '["city","Oslo","capital"]')} is cold.\uE204${cite} Dark ${unsafe}. ${span("url", "Map", "https://map.example/")}${span("image_group", "{}")} \uE200cite\uE202turn0`;
  const content_references = [
    { matched_text: cite, items: [{ url: "https://a.example/x_(y)", title: "A [1]" }] },
    { matched_text: unsafe, items: [{ url: "javascript:alert(1)", title: "Bad" }] },
    { matched_text: " ", type: "sources_footnote", sources: [{ url: "https://b.example/" }] },
  ];
  expect(await reply(text, { content_references })).toBe(
    "Oslo is cold. ([A \\[1\\]](https://a.example/x_%28y%29)) Dark. [Map](https://map.example/)\n\nSources: [b.example](https://b.example/)",
  );
});

test.for([5, 6])("an older citation at offset %i becomes a link", async (start_ix) => {
  const citations = [{ start_ix, metadata: { url: "https://a.example/", title: "A" } }];
  expect(await reply("🌍 Yes【3†source】.【4†source】【注】", { citations })).toBe(
    "🌍 Yes ([A](https://a.example/)).【注】",
  );
});

test("files and images are noted, and a canvas is shown", async () => {
  const image = { content_type: "image_asset_pointer", asset_pointer: "sediment://file_1" };
  const canvas = JSON.stringify({ name: "hello", type: "code/python", content: "print(1)" });
  const attachments = [
    { id: "file_1", name: "cat.png" },
    { id: "file_2", name: "a.pdf" },
  ];
  const chat = await readChat(
    conversation({
      1: node(null, "user", "", { content: { parts: [image, "See"] }, metadata: { attachments } }),
      2: node("1", "assistant", canvas, { recipient: "canmore.create_textdoc" }),
      3: node("2", "tool", image),
    }),
  );
  expect(texts(chat)).toEqual([
    "[Image: cat.png]\n\n[Attachment: a.pdf]\n\nSee",
    "**hello**\n\n```python\nprint(1)\n```\n\n[Image]",
  ]);
});

test("a chain of 50,000 messages is read whole", async () => {
  const long = chatGptConversation({ id: "long", texts: Array(50_000).fill("Hi") });
  const chat = await readChat(long);
  expect([chat.messages.length, chat.leafId]).toEqual([50_000, "long-message-49999"]);
});

test("any tangle of nodes becomes a tree with parents first and no words lost", () => {
  const tangle = fc.array(fc.tuple(fc.nat(12), fc.constantFrom("user", "assistant", "system")));
  const isSound = fc.property(tangle, (links) => {
    const nodes = links.map(([parent, role], key) => node(String(parent), role, `<${key}>`));
    const found = chatGpt.read(conversation({ ...nodes }));
    const messages = "chat" in found ? found.chat.messages : [];
    const seen = new Set<string | null>([null]);
    for (const { id, parentId } of messages) {
      expect([seen.has(parentId), seen.has(id)]).toEqual([true, false]);
      seen.add(id);
    }
    expect(links.map((_, key) => JSON.stringify(messages).includes(`<${key}>`))).toEqual(
      links.map(([, role]) => role !== "system"),
    );
  });
  fc.assert(isSound, { seed: 1, numRuns: 300 });
});
