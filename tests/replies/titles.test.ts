import { expect } from "vitest";
import { testWith } from "../support/fixtures";
import { sendJson } from "../support/loopback";
import { until } from "../support/until";

const test = testWith({ UTILITY_MODEL: "tiny-helper" });

const titleOf = async (person, reply) => (await person.open(reply)).chat.title;

test("the title arrives as a data part, from the utility model, for the first reply only", async ({
  me,
  model,
}) => {
  model.title = '<think>Hm.</think>\nTitle: "Tides Explained".';
  const turn = model.says("The moon pulls", { pauseAfter: 1 });
  const reply = await me.send("How do tides work?");
  await until(() => reply.of("data-title").length === 2);
  expect(reply.of("data-title").map(({ data }) => data.title)).toEqual([
    "How do tides work?",
    "Tides Explained",
  ]);
  turn.goOn();
  await reply.ended;
  await me.ask("More", { id: reply.chatId });
  expect(model.titleCalls.map((call) => call.model)).toEqual(["tiny-helper"]);
});

test("a slow title never delays the reply", async ({ me, model }) => {
  const slow = Promise.withResolvers();
  model.title = () => slow.promise;
  const reply = await me.ask("Quick question");
  expect(await titleOf(me, reply)).toBe("Quick question");
  slow.resolve("Late Title");
  await expect.poll(() => titleOf(me, reply)).toBe("Late Title");
});

test.for([
  ["an unclosed thought", "<think>The user wants"],
  ["nothing", ""],
  ["an error", (response) => sendJson(response, {}, 500)],
])(
  "if the title model gives %s, the question's first words remain",
  async ([, title], { me, model }) => {
    model.title = title;
    const reply = await me.ask(
      "Please tell me, in as much detail as you can manage, how the tides of the North Sea work",
    );
    await until(() => model.titleCalls[0]?.closed);
    await me.ask("More", { id: reply.chatId });
    expect(await titleOf(me, reply)).toBe(
      "Please tell me, in as much detail as you can manage, how…",
    );
  },
);

test("a title that the user set is never replaced", async ({ me, model }) => {
  const slow = Promise.withResolvers();
  model.title = () => slow.promise;
  const reply = await me.ask("Hi");
  await me.change(reply, { title: "  My own\n title " });
  slow.resolve("The Model's");
  await until(() => model.titleCalls[0]?.closed);
  await me.ask("More", { id: reply.chatId });
  expect(await titleOf(me, reply)).toBe("My own title");
});
