import { Chat } from "@ai-sdk/react";
import { DefaultChatTransport, lastAssistantMessageIsCompleteWithApprovalResponses } from "ai";
import { expect } from "vitest";
import { refusalOf, textOf } from "../support/person";
import { callAction } from "../support/server-actions";
import { callsIn } from "./calling";
import { mailTest as test } from "./with-mail";

const LETTER = { subject: "Shopping", body: "Milk and tea" };

function askToSend({ me, model }, body) {
  model.callsTool("sendEmail", LETTER);
  return me.ask("Mail me the list", body);
}

test("a call waits through a crash, is approved from another instance, and runs once", async ({
  staged,
}) => {
  const { site, app, me, model, mail, account, subjects } = staged;
  const reply = await askToSend(staged);
  expect(reply.metadata.status).toBe("waiting");
  await app.crashAndRestart();
  expect(callsIn(await me.finished(reply))).toMatchObject([
    { state: "approval-requested", input: LETTER },
  ]);
  expect(subjects()).toEqual([]);

  model.says("Sent.");
  const elsewhere = me.at(await site.addInstance());
  const answers = await Promise.all(
    [me, elsewhere, me].map((device) => device.answer(reply, true)),
  );
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409, 409]);
  expect((await me.finished(reply)).metadata.status).toBe("complete");
  expect((await refusalOf(me.answer(reply, true))).detail).toContain("answered already");
  expect(await me.transcript(reply)).toEqual(["Mail me the list", "Sent."]);
  expect([subjects(), mail.received.at(-1)]).toMatchObject([
    [LETTER.subject],
    { to: [account.address], ...LETTER },
  ]);
});

test("an answer cannot alter the call, make one up, or come from someone else", async ({
  staged,
}) => {
  const { site, me, subjects } = staged;
  const reply = await askToSend(staged);
  const statusOf = async (person, part) => (await person.answer(reply, true, { part })).status;
  expect(await statusOf(me, { input: { ...LETTER, subject: "Altered" } })).toBe(400);
  expect(await statusOf(me, { toolCallId: "another" })).toBe(400);
  expect(await statusOf(me, { approval: { id: "made-up", approved: true } })).toBe(409);
  expect(await statusOf(await site.member())).toBe(404);
  expect(subjects()).toEqual([]);

  await me.decide(reply, true, { part: { input: LETTER } });
  expect(subjects()).toEqual(["Shopping"]);
});

test("a call that is denied or ignored does not run, and the chat goes on", async ({ staged }) => {
  const { me, model, subjects } = staged;
  const denied = await me.decide(await askToSend(staged), false);
  expect([callsIn(denied)[0].state, textOf(denied)]).toEqual(["output-denied", "Fine."]);
  expect(model.lastPrompt[2]).toEqual(["tool", expect.stringContaining("denied")]);

  const ignored = await askToSend(staged);
  expect((await me.ask("Never mind", { id: ignored.chatId })).metadata.status).toBe("complete");
  expect((await me.answer(ignored, true)).status).toBe(409);
  expect(subjects()).toEqual([]);
});

test("a tool that is always allowed stops asking that user, until they take it back", async ({
  staged,
}) => {
  const { me, subjects } = staged;
  await me.decide(await askToSend(staged), true, { alwaysAllow: true });
  expect((await askToSend(staged)).metadata.status).toBe("complete");
  await callAction(me, "askFirstAction", { name: "sendEmail" });
  expect((await askToSend(staged)).metadata.status).toBe("waiting");
  expect(subjects()).toEqual(["Shopping", "Shopping"]);
});

test("calls of one step are answered one by one, and the model waits for all", async ({
  staged,
}) => {
  const { me, model, subjects } = staged;
  const calls = [
    ["sendEmail", { ...LETTER, subject: "First" }],
    ["calculate", { expression: "1 + 1" }],
    ["sendEmail", { ...LETTER, subject: "Second" }],
  ];
  model.does((answer) => {
    answer.delta({
      tool_calls: calls.map(([name, input], index) => ({
        index,
        id: `call_${index}`,
        function: { name, arguments: JSON.stringify(input) },
      })),
    });
    answer.finish("tool_calls");
  });
  const reply = await me.ask("Go");
  const half = await me.decide(reply, true);
  expect([half.metadata.status, model.calls.length]).toEqual(["waiting", 1]);

  const approval = { id: callsIn(half)[0].approval.id, approved: false };
  const whole = await me.decide(reply, false, { part: { approval } });
  expect(callsIn(whole).map(({ state }) => state)).toEqual([
    "output-denied",
    "output-available",
    "output-available",
  ]);
  expect([textOf(whole), subjects()]).toEqual(["Fine.", ["Second"]]);
});

test("a stock useChat can approve, and ends with the one reply that is stored", async ({
  staged,
}) => {
  const { app, me, model, subjects } = staged;
  const chat = new Chat({
    transport: new DefaultChatTransport({
      api: `${app.url}/api/chat`,
      headers: { cookie: me.cookie },
    }),
    sendAutomaticallyWhen: lastAssistantMessageIsCompleteWithApprovalResponses,
  });
  model.callsTool("sendEmail", LETTER);
  await chat.sendMessage({ text: "Mail me" });
  await chat.addToolApprovalResponse({
    id: callsIn(chat.lastMessage)[0].approval.id,
    approved: true,
  });

  await expect
    .poll(() => [chat.lastMessage.metadata.status, chat.status])
    .toEqual(["complete", "ready"]);
  const { messages } = await me.open({ chatId: chat.id });
  expect(chat.messages.map(({ id }) => id)).toEqual(messages.map(({ id }) => id));
  expect(chat.lastMessage.parts).toEqual(messages[1].parts);
  expect(subjects()).toEqual(["Shopping"]);
});
