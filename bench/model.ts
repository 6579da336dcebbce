// The scripted model as a process of its own, so that its pace does not depend on whoever is measuring.
// A question such as "words 500 50" asks for that kind of text, so many tokens, and so many a second.
import { ScriptedModel } from "../tests/support/model";
import { TOKENS } from "./texts";

const events = new Map();
const running = new Set();

function eventsFor(kind, count) {
  const toEvent = (content) =>
    Buffer.from(
      `data: ${JSON.stringify({ id: "chatcmpl-0123456789", object: "chat.completion.chunk", created: 1_800_000_000, model: "swift-1", choices: [{ index: 0, delta: { content }, finish_reason: null }] })}\n\n`,
    );
  const key = `${kind} ${count}`;
  if (!events.has(key)) events.set(key, TOKENS[kind](count).map(toEvent));
  return events.get(key);
}

/** Each token is written by itself, when the clock says that it is due. */
function advance(reply) {
  const { answer, all, startedAt, perSecond } = reply;
  const due = Math.min(all.length, 1 + ((performance.now() - startedAt) * perSecond) / 1000);
  while (reply.sent + 1 <= due) answer.response.write(all[reply.sent++]);
  if (reply.sent < all.length) return;
  running.delete(reply);
  answer.finish();
}

const model = await ScriptedModel.start();
model.otherwise = (answer, call) => {
  const [kind, count, perSecond] = call.messages.at(-1).content.split(" ");
  model.calls.length = 0;
  model.titleCalls.length = 0;
  answer.delta({ role: "assistant", content: "" });
  const reply = {
    answer,
    all: eventsFor(kind, Number(count)),
    perSecond: Number(perSecond),
    startedAt: performance.now(),
    sent: 0,
  };
  running.add(reply);
  advance(reply);
};
setInterval(() => running.forEach(advance), 4);
process.on("disconnect", () => process.exit());
process.send(model.settings);
