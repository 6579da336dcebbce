import { expect, test } from "vitest";
import { done, readChat, tree } from "./reading";

const question = { messageId: "q", isCreatedByUser: true, sender: "Assistant", text: "Q" };
const replies = ["A", "B"].map((text) => ({ messageId: text, parentMessageId: "q", text }));

test.for([
  ["nested in messagesTree", { messagesTree: [{ ...question, children: replies }] }],
  ["nested in messages", { messages: [{ ...question, children: replies }] }],
  ["listed flat", { messages: [question, ...replies] }],
] as const)("branches are kept when %s", async ([, messages]) => {
  const chat = await readChat({ conversationId: "l1", options: { model: "m" }, ...messages });
  expect(tree(chat)).toEqual(["Q", "Q > A", "Q > B *"]);
  expect([chat.origin, chat.messages[1]?.model]).toEqual(["librechat:l1", "m"]);
});

test("content gives reasoning, links and artifacts, and hides tool calls", async () => {
  const content = [
    { type: "think", think: "Hmm." },
    { type: "tool_call", tool_call: { name: "web_search" } },
    { type: "text", text: "\\ue203Yes.\\ue204 \\ue202turn0search0\uE202turn0news9" },
    { type: "text", text: ':::artifact{title="Page"}\n```html\n<p>\n```\n:::' },
  ];
  const attachments = [
    { web_search: { turn: 0, organic: [{ link: "https://a.example/", title: "A" }] } },
  ];
  const chat = await readChat({
    conversationId: "l1",
    messages: [{ text: "", content, attachments }],
  });
  expect(chat.messages[0]?.parts).toEqual([
    done("reasoning", "Hmm."),
    done("text", "Yes. ([A](https://a.example/))\n\n**Page**\n\n```html\n<p>\n```"),
  ]);
});
