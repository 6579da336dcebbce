import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { question, textOf } from "../support/person";
import { ReplyStream } from "../support/reply-stream";

const PATIENCE_MS = 240_000;
const ANSWER_MS = 20_000;

/**
 * Asks one question as the page does: it sends until the server has it, then follows, reconnects and
 * continues until the reply is whole, each time on any instance. Returns every text that it was shown.
 */
export async function converse(person, instances, text, random) {
  const chatId = randomUUID();
  const message = question(text);
  const seen = [];
  const request = async (path, json) => {
    const patience = new AbortController();
    const timer = setTimeout(() => patience.abort(), ANSWER_MS);
    const instance = instances[random(0, instances.length - 1)];
    const response = await person
      .at(instance)
      .fetch(path, { json, signal: patience.signal })
      .finally(() => clearTimeout(timer));
    if (response.status === 500)
      return Promise.reject(Object.assign(new Error(`${path} gave 500`), { isViolation: true }));
    if (!response.ok) throw new Error(await response.text());
    return response;
  };
  const follow = async (response) => {
    if (response.status === 200) seen.push((await new ReplyStream(response, chatId).ended).text);
  };

  const outcome = { chatId, seen, continued: 0, problems: [] };
  let isSent = false;
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(200)) {
    try {
      if (!isSent) await follow(await request("/api/chat", { id: chatId, message }));
      isSent = true;
      const reply = (await (await request(`/api/chats/${chatId}`)).json()).messages.at(-1);
      seen.push(textOf(reply));
      if (reply.metadata.status === "streaming")
        await follow(await request(`/api/chat/${chatId}/stream`));
      else if (reply.metadata.status !== "interrupted") break;
      else {
        await follow(await request(`/api/chat/${chatId}/continue`, { messageId: reply.id }));
        outcome.continued++;
      }
    } catch (error) {
      if (error.isViolation) outcome.problems.push(error.message);
    }
  }
  return outcome;
}
