import { expect } from "vitest";
import { test } from "../support/fixtures";
import { story } from "../support/model";
import { onDatabase } from "../support/seed";

test("with VERCEL set, a reply outlives its request, and after a crash waits for a follower", async ({
  stage,
}) => {
  const { site, app, me, model } = await stage({ VERCEL: "1" });
  const other = await site.addInstance();
  const turn = model.says("One two three", { pauseAfter: 1 });
  const left = await me.send("Count");
  await left.firstWords(1);
  await left.disconnect();
  turn.goOn();
  expect((await me.finished(left)).metadata.status).toBe("complete");

  model.says(story(60), { pauseAfter: 40 });
  model.goesOn(story(60));
  const reply = await me.send("Tell a story");
  await reply.firstWords(40);
  await app.crash();
  const lapsed = (sql) =>
    sql`select missed_at from runs where ended_at is null and lease_ends_at < now() - interval '2 seconds'`;
  await expect
    .poll(async () => [...(await onDatabase(app, lapsed))], { interval: 250 })
    .toEqual([{ missed_at: null }]);

  const followed = await (await me.at(other).resume(reply)).ended;
  expect([followed.text, followed.metadata.status]).toEqual([story(60), "complete"]);
  expect(other.logs.filter(({ level }) => level !== "info")).toEqual([]);
});
