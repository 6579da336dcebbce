import { expect, test } from "vitest";
import { done, readChat, texts, tree } from "./reading";

const ROOT = "00000000-0000-4000-8000-000000000000";

const chatOf = (...chat_messages: object[]) =>
  readChat([
    { uuid: "c", name: "", created_at: "2024-01-01T00:00:00.123456+00:00", chat_messages },
  ]);

const said = (sender: string, text: string, more: object = {}) => ({
  uuid: text,
  sender,
  text,
  ...more,
});

const at = (minute: number) => ({ created_at: `2024-01-01T00:0${minute}:00Z` });

test("messages without parents follow the file's order, whatever their dates", async () => {
  const chat = await chatOf(said("human", "Q", at(2)), said("assistant", "A", at(1)));
  expect(tree(chat)).toEqual(["Q", "Q > A *"]);
  expect([chat.origin, chat.title, chat.createdAt]).toEqual([
    "claude:c",
    undefined,
    new Date("2024-01-01T00:00:00.123Z"),
  ]);
});

test("a question that is listed out of turn goes back to its place", async () => {
  const chat = await chatOf(
    said("human", "Q2", at(2)),
    said("human", "Q1", at(1)),
    said("assistant", "A1", at(1)),
    said("assistant", "A2", at(2)),
  );
  expect(texts(chat)).toEqual(["Q1", "A1", "Q2", "A2"]);
});

test("parents make branches, with several roots", async () => {
  const chat = await chatOf(
    said("human", "Q", { parent_message_uuid: ROOT, ...at(1) }),
    said("assistant", "A", { parent_message_uuid: "Q", ...at(1) }),
    said("human", "Edited", { parent_message_uuid: ROOT, ...at(2) }),
  );
  expect(tree(chat)).toEqual(["Q", "Edited *", "Q > A"]);
});

test("blocks give reasoning, links and artifacts, and hide the rest", async () => {
  const citations = [{ end_index: 4, details: { url: "https://www.a.example/" } }];
  const content = [
    { type: "thinking", thinking: "Hmm." },
    { type: "token_budget" },
    { type: "injected_prompt_block", text: "Secret" },
    { type: "tool_use", name: "web_search", input: { query: "x" } },
    { type: "tool_result", content: [{ type: "text", text: "Results" }] },
    { type: "text", text: "Yes. Here:", citations },
    {
      type: "tool_use",
      name: "artifacts",
      input: { title: "T", language: "js", content: "'```'" },
    },
    {
      type: "tool_use",
      name: "artifacts",
      input: { command: "update", id: "t", old_str: "a", new_str: "b" },
    },
    {
      type: "tool_use",
      name: "create_file",
      input: { path: "/out/notes.md", file_text: "# Notes" },
    },
  ];
  const chat = await chatOf(said("assistant", "Stale", { content }));
  expect(chat.messages[0]?.parts).toEqual([
    done("reasoning", "Hmm."),
    done(
      "text",
      "Yes. ([a.example](https://www.a.example/)) Here:\n\n**T**\n\n````js\n'```'\n````\n\n**Edit to t**\n\n```diff\n-a\n+b\n```\n\n**notes.md**\n\n# Notes",
    ),
  ]);
});

test("tags in an older reply become reasoning and fenced code", async () => {
  const text =
    '<antThinking>A page.</antThinking>\n<antArtifact type="text/html" title="Page">\n<p>Hi</p>\n</antArtifact>\n\nDone.';
  expect((await chatOf(said("assistant", text))).messages[0]?.parts).toEqual([
    done("reasoning", "A page."),
    done("text", "**Page**\n\n```html\n<p>Hi</p>\n```\n\nDone."),
  ]);
});

test("attachments keep their names and extracted text", async () => {
  const attachments = [{ file_name: "a.txt", extracted_content: "Words" }];
  const chat = await chatOf(
    said("human", "Read", { attachments, files: [{ file_name: "b.png" }] }),
  );
  expect(texts(chat)).toEqual(["[Attachment: a.txt]\n\n```\nWords\n```\n\n[Image: b.png]\n\nRead"]);
});
