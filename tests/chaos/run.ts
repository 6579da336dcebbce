import { expect, test } from "vitest";
import { restOf, story } from "../support/model";
import { textOf } from "../support/person";
import { createDatabase, startPostgres } from "../support/postgres";
import { onDatabase } from "../support/seed";
import { startSite } from "../support/site";
import { converse } from "./client";
import { instanceFaults, postgresFaults, seeded, torment } from "./faults";

const SEED = Number(process.env.SEED ?? 1);
const REPLIES = 200;
const AT_ONCE = 12;
const WORDS = 120;

const storyOf = (number) => story(WORDS, number * 1000);

/** Every third reply first calls a tool, with a place of its own, so that each run of it can be counted. */
function script(answer, call) {
  const number = Number(/\d+/.exec(call.messages[1].content)[0]);
  if (number % 3 === 0 && !call.messages.some(({ role }) => role === "tool")) {
    const input = JSON.stringify({ place: `Place ${number}` });
    answer.delta({
      tool_calls: [{ index: 0, id: "call", function: { name: "getWeather", arguments: input } }],
    });
    return answer.finish("tool_calls");
  }
  // Most go on as asked; some start again from the top.
  return answer.say(number % 5 === 0 ? storyOf(number) : restOf(storyOf(number), call), {
    wordMs: 30,
  });
}

function violationsOf(number, { seen, problems }, messages, placesAsked) {
  const reply = messages.at(-1);
  const stored = textOf(reply);
  const checks = {
    "has other than one question and one reply":
      messages.length !== 2 || reply.metadata.siblingIds.length !== 1,
    [`ended ${reply.metadata.status}`]: reply.metadata.status !== "complete",
    "showed words that are not stored once and in order": seen.some(
      (text) => !stored.startsWith(text),
    ),
    "is not the model's story": stored !== storyOf(number),
    "ran its tool twice": placesAsked.filter((place) => place === `Place ${number}`).length > 1,
  };
  const failed = Object.keys(checks).filter((name) => checks[name]);
  return [...failed, ...problems].map((name) => `reply ${number} ${name}`);
}

test(`${REPLIES} replies lose no word while their servers fail (seed ${SEED})`, {
  timeout: 1_800_000,
}, async ({ onTestFinished }) => {
  const postgres = await startPostgres();
  onTestFinished(postgres.remove);
  const site = await startSite({
    DATABASE_URL: await createDatabase(postgres.url),
    isMeasured: true,
    RATE_LIMIT_PER_MINUTE: "1000",
    MAX_LIVE_REPLIES: String(AT_ONCE),
  });
  onTestFinished(site.close);
  site.model.otherwise = script;
  site.weather.delayMs = 400;
  const instances = [site.app, await site.addInstance()];
  const people = [await site.signIn(), await site.signIn(), await site.signIn()];

  const startedAt = Date.now();
  const outcomes = [];
  const counts = {};
  const violations = [];
  let [next, done] = [0, 0];
  const isOver = () => done === REPLIES;
  const [forInstances, forPostgres] = [seeded(SEED), seeded(-SEED)];
  await Promise.all([
    torment(instanceFaults(instances, forInstances, violations), {
      pauseMs: () => forInstances(1000, 5000),
      isOver,
      counts,
    }),
    torment(postgresFaults(postgres, forPostgres), {
      pauseMs: () => forPostgres(10_000, 25_000),
      isOver,
      counts,
    }),
    ...Array.from({ length: AT_ONCE }, async () => {
      for (let number = next++; number < REPLIES; number = next++, done++) {
        const random = seeded(SEED * REPLIES + number);
        outcomes[number] = await converse(
          people[number % people.length],
          instances,
          `Story ${number}`,
          random,
        );
      }
    }),
  ]);

  const placesAsked = site.weather.requests.map(({ name }) => name);
  for (const { isRunning, output } of instances)
    if (!isRunning) violations.push(`an instance died: ${output}`);
  let resumed = 0;
  for (const [number, outcome] of outcomes.entries()) {
    const { messages } = await people[number % people.length].open(outcome);
    violations.push(...violationsOf(number, outcome, messages, placesAsked));
    if (messages.at(-1).metadata.notes?.some(({ code }) => code === "resumed")) resumed++;
  }
  const streaming = await onDatabase(
    site.app,
    (sql) => sql`select id from messages where status = 'streaming'`,
  );
  violations.push(...streaming.map(({ id }) => `message ${id} stays streaming`));

  const report = [
    `Seed ${SEED}: ${outcomes.length} replies in ${Math.round((Date.now() - startedAt) / 1000)} s`,
    `Faults: ${Object.entries(counts)
      .map(([name, count]) => `${count} × ${name}`)
      .join(", ")}`,
    `Resumed: ${resumed}; interrupted and continued: ${outcomes.filter(({ continued }) => continued).length}; tool runs: ${placesAsked.length}`,
    `${violations.length} violations`,
  ];
  process.stdout.write(`\n${report.join("\n")}\n`);
  expect(violations).toEqual([]);
});
