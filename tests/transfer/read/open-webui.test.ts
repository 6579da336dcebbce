import { expect, test } from "vitest";
import { START } from "./exports";
import { done, readChat, tree } from "./reading";

const question = { role: "user", content: "Q", timestamp: START };

const bare = (replies: Record<string, object>) => ({
  id: "",
  timestamp: START * 1000,
  history: { currentId: "a", messages: { q: question, ...replies } },
});

const reply = (fields: object) => ({ role: "assistant", parentId: "q", ...fields });

async function partsOf(fields: object) {
  return (await readChat(bare({ a: reply(fields) }))).messages[1]?.parts;
}

test("a wrapped chat keeps its branches, dates and flags", async () => {
  const chat = await readChat([
    {
      id: "w1",
      title: "T",
      pinned: true,
      archived: true,
      updated_at: START + 60,
      chat: bare({ a: reply({ content: "A", model: "llama" }), b: reply({ content: "B" }) }),
    },
  ]);
  expect(tree(chat)).toEqual(["Q", "Q > A *", "Q > B"]);
  expect(chat.messages[1]?.model).toBe("llama");
  expect(chat).toMatchObject({
    origin: "open-webui:w1",
    title: "T",
    pinned: true,
    archived: true,
    createdAt: new Date("2024-01-01T00:00:00Z"),
    updatedAt: new Date("2024-01-01T00:01:00Z"),
  });
});

test("a chat without an id has the same origin in a later export, and its own", async () => {
  const { origin } = await readChat(bare({}));
  expect((await readChat(bare({ a: reply({ content: "A" }) }))).origin).toBe(origin);
  expect((await readChat({ ...bare({}), timestamp: START * 1000 + 1 })).origin).not.toBe(origin);
});

test("embedded reasoning is unescaped, and tool calls and inline images are left out", async () => {
  const content = [
    '<details type="reasoning" done="true">\n<summary>Thought</summary>\n&gt; 1 &lt; 2\n> Yes\n</details>',
    '<details type="tool_calls" result="&quot;x&quot;">\n<summary>Tool</summary>\n</details>',
    "<details>Mine</details> ![a](data:image/png;base64,AAAA)",
  ].join("\n");
  expect(await partsOf({ content })).toEqual([
    done("reasoning", "1 < 2\nYes"),
    done("text", "<details>Mine</details> [Image]"),
  ]);
});

test("output items are read once, and sources are listed by their numbers", async () => {
  const output = [
    { type: "reasoning", summary: [{ text: "Hmm." }] },
    { type: "function_call", name: "search" },
    { type: "message", content: [{ text: "A [2]" }] },
  ];
  const sources = [
    { metadata: [{ source: "a.pdf" }, { source: "https://a.example/", title: "A" }] },
  ];
  expect(await partsOf({ content: "A [2]", output, sources })).toEqual([
    done("reasoning", "Hmm."),
    done("text", "A [2]\n\nSources: [2] [A](https://a.example/)"),
  ]);
});
