import { once } from "node:events";
import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { test } from "../support/fixtures";
import { story } from "../support/model";
import { refusalOf, textOf } from "../support/person";
import { createDatabase, startPostgres } from "../support/postgres";
import { until } from "../support/until";

test.concurrent("any instance can follow and stop any reply, and the limits are shared", async ({
  stage,
  expect,
}) => {
  const { site, me, model } = await stage({ MAX_LIVE_REPLIES: "1", RATE_LIMIT_PER_MINUTE: "2" });
  const elsewhere = me.at(await site.addInstance());
  model.says(story(5000), { wordMs: 5 });
  const reply = await me.send("Go");
  const follower = await elsewhere.resume(reply);
  await follower.firstWords(30);
  expect(await refusalOf(elsewhere.post("Another"))).toMatchObject({ code: "too_many_replies" });

  await elsewhere.stop(reply);
  const stored = textOf((await me.open(reply)).messages[1]);
  expect([(await reply.ended).text, (await follower.ended).text]).toEqual([stored, stored]);
  await until(() => model.calls[0].closed);

  await elsewhere.ask("Second");
  expect(await refusalOf(me.post("Third"))).toMatchObject({ code: "rate_limited" });
});

test.concurrent.for(["stop", "crash"])(
  "through a %s of Postgres that outlasts every lease, replies pause and then finish whole",
  async (how, { stage, expect, onTestFinished }) => {
    const postgres = await startPostgres();
    onTestFinished(postgres.remove);
    const { site, app, me, model } = await stage({
      DATABASE_URL: await createDatabase(postgres.url),
    });
    const other = await site.addInstance();
    const turn = model.says(story(80), { pauseAfter: 40 });
    const reply = await me.send("Go");
    const follower = await me.at(other).resume(reply);
    await reply.firstWords(40);
    model.says(story(900), { wordMs: 25 });
    const longer = await me.send("Go on for longer");
    await longer.firstWords(5);

    await postgres[how]();
    turn.goOn();
    expect(await refusalOf(me.post("Meanwhile"))).toMatchObject({
      status: 503,
      code: "unavailable",
    });
    expect((await me.fetch("/api/health")).status).toBe(503);
    await until(() => reply.heartbeats >= 3, "a long outage");
    expect(reply.text).toBe(story(40));
    postgres.start();

    for (const stream of [reply, follower]) expect((await stream.ended).text).toBe(story(80));
    expect(textOf(await me.finished(reply))).toBe(story(80));
    expect((await longer.ended).text).toBe(story(900));
    expect([model.calls.length, app.isRunning, other.isRunning]).toEqual([2, true, true]);
    expect((await me.ask("Afterwards")).text).toBe("Fine.");
  },
);

test.runIf(process.platform === "linux")(
  "followers that stop reading cannot grow the server's memory",
  async ({ stage, expect }) => {
    const { app, me, model } = await stage({ isMeasured: true });
    const [followers, pieces, piece] = [100, 400, "x".repeat(50_000)];
    const [attached, measured] = [Promise.withResolvers(), Promise.withResolvers()];
    model.does(async (answer) => {
      answer.delta({ content: "Here: " });
      await attached.promise;
      for (let sent = 0; sent < pieces; sent++) await sleep(25, answer.delta({ content: piece }));
      answer.delta({ content: " done" });
      await measured.promise;
      answer.finish();
    });
    const reply = await me.send("Go");
    await reply.firstWords(1);
    const sockets = Array.from({ length: followers }, () =>
      connect(app.settings.PORT, "127.0.0.1"),
    );
    for (const socket of sockets) {
      socket.write(
        `GET /api/chat/${reply.chatId}/stream HTTP/1.1\r\nHost: localhost\r\nCookie: ${me.cookie}\r\n\r\n`,
      );
      await once(socket, "data");
      socket.pause();
    }

    const before = app.megabytesUsed;
    attached.resolve();
    await until(() => reply.chunks.at(-1).delta?.endsWith("done"), "the last word", 60_000);
    const unread = (followers * pieces * piece.length) / 2 ** 20;
    expect(app.megabytesUsed - before).toBeLessThan(unread / 4);

    measured.resolve();
    for (const socket of sockets) socket.destroy();
    expect((await reply.ended).text).toHaveLength(pieces * piece.length + "Here:  done".length);
  },
);
