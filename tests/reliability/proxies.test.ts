import { test } from "../support/fixtures";
import { freePort } from "../support/loopback";
import { story, wordsOf } from "../support/model";
import { Person, textOf } from "../support/person";
import { createDatabase } from "../support/postgres";
import { NGINX, PGBOUNCER, startNginx, startPgBouncer } from "../support/proxies";
import { startSite } from "../support/site";
import { until } from "../support/until";

test.concurrent("behind nginx, sign-in uses AUTH_URL, words arrive one by one, and heartbeats outlast the idle limit", async ({
  expect,
  skip,
  onTestFinished,
}) => {
  skip(!NGINX, "nginx is not installed");
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const site = await startSite({ AUTH_URL: url });
  onTestFinished(site.close);
  onTestFinished(await startNginx(port, site.app, 6));
  expect(site.app.output).toContain(`${url}/api/auth/callback/github`);

  const me = new Person(url);
  expect((await me.visit("/chats/a-deep-link")).url).toMatch(`${url}/sign-in?`);
  expect((await me.signInWith(site.github, undefined, "/")).url).toBe(`${url}/`);

  let answer;
  site.model.does((given) => {
    answer = given;
  });
  const reply = await me.send("Go");
  await until(() => answer);
  for (const [index, content] of wordsOf(story(5)).entries()) {
    answer.delta({ content });
    expect(await reply.firstWords(index + 1)).toBe(story(index + 1));
  }
  await until(() => reply.heartbeats >= 3, "twice the idle limit");
  await answer.say(" word5");
  expect([(await reply.ended).text, reply.metadata.status]).toEqual([story(6), "complete"]);
});

test.concurrent("behind PgBouncer in transaction mode, instances migrate, follow, stop and take over", async ({
  stage,
  expect,
  skip,
  onTestFinished,
}) => {
  skip(!PGBOUNCER, "PgBouncer is not installed");
  const pooler = await startPgBouncer(await freePort(), await createDatabase());
  onTestFinished(pooler.stop);
  const { site, app, model } = await stage({ DATABASE_URL: pooler.url });
  const me = await site.signIn();
  const elsewhere = me.at(await site.addInstance());

  model.says(story(5000), { wordMs: 10 });
  const stopped = await me.send("Stop me");
  await (await elsewhere.resume(stopped)).firstWords(30);
  await elsewhere.stop(stopped);
  expect((await stopped.ended).metadata.status).toBe("stopped");
  await until(() => model.calls[0].closed);

  const many = await Promise.all(
    [me, elsewhere, me, elsewhere].map((person) => person.ask("At once")),
  );
  expect(many.map(({ text }) => text)).toEqual(Array(4).fill("Fine."));

  // Far more at once than an instance has connections.
  const crowd = await Promise.all(Array.from({ length: 30 }, () => site.member()));
  const transcripts = await Promise.all(
    crowd.map(async (person) => person.transcript(await person.ask("In a crowd"))),
  );
  expect(transcripts).toEqual(Array(30).fill(["In a crowd", "Fine."]));

  model.says(story(80), { pauseAfter: 40 });
  model.goesOn(story(80));
  const reply = await me.send("Outlive a crash");
  await reply.firstWords(40);
  await app.crash();
  expect(textOf(await elsewhere.finished(reply))).toBe(story(80));
});
