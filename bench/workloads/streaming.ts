import { setTimeout as sleep } from "node:timers/promises";
import { processorMs, residentMb } from "../../tests/support/processes";
import { median, percentile, row, send, textOf } from "../measure";
import { TOKENS } from "../texts";

const COUNT = 500;
const PER_SECOND = 50;
const SCRIPT = TOKENS.words(COUNT).join("");
const REPLY_MS = ((COUNT - 1) / PER_SECOND) * 1000;
const ROUNDS = 10;
const LATE_MS = 250;

/** Replies that begin evenly over `rampMs`. Gives how late each one ended; one that is not whole never did. */
async function round(server, replies, rampMs) {
  const results = await Promise.all(
    Array.from({ length: replies }, async (_, at) => {
      await sleep((at / replies) * rampMs);
      return send(server, `words ${COUNT} ${PER_SECOND}`).catch(() => undefined);
    }),
  );
  return results.map((result) =>
    result && textOf(result) === SCRIPT ? result.endMs - REPLY_MS : Infinity,
  );
}

async function costs(server, otherPids = []) {
  const spent = () =>
    [server.pid, ...otherPids].reduce((total, pid) => total + processorMs(pid), 0);
  const rounds = [];
  for (let count = 0; count <= ROUNDS; count++) {
    let peakMb = 0;
    const watch = setInterval(() => {
      peakMb = Math.max(peakMb, residentMb(server.pid));
    }, 250);
    const before = spent();
    const late = await round(server, 100, 1000);
    clearInterval(watch);
    if (late.includes(Infinity)) throw new Error("A reply was not whole.");
    // The first round warms the server up.
    if (count > 0)
      rounds.push({ microseconds: ((spent() - before) * 1000) / (100 * COUNT), peakMb });
  }
  const peaks = rounds.map(({ peakMb }) => peakMb);
  return {
    microseconds: median(rounds.map(({ microseconds }) => microseconds)),
    peakMb: Math.max(...peaks),
    earlyMb: median(peaks.slice(0, 3)),
    lateMb: median(peaks.slice(-3)),
  };
}

export async function tokenCost({ withParley, withBaseline, postgres }) {
  const plain = await withBaseline(costs);
  const ours = await withParley((server) => costs(server, [postgres.pid()]));
  return [
    row("Processor time a token, app plus Postgres", " µs", ours.microseconds, {
      beside: plain.microseconds,
      atMost: 0.5,
    }),
    row("Server memory at its peak", " MB", ours.peakMb, { beside: plain.peakMb, atMost: 1 }),
    row("The same in the last three of ten rounds", " MB", ours.lateMb, {
      beside: ours.earlyMb,
      name: "the first three",
      atMost: 1.1,
    }),
  ];
}

async function keepsUp(server, replies) {
  const late = await round(server, replies, REPLY_MS / 2);
  const mostMs = percentile(late, 0.95);
  process.stderr.write(`  ${replies} at once: 95% within ${Math.round(mostMs)} ms\n`);
  return !late.includes(Infinity) && mostMs < LATE_MS;
}

/** One failure may be a hiccup of the machine, so a count gets a second try. */
async function holds(server, replies) {
  return (await keepsUp(server, replies)) || keepsUp(server, replies);
}

/** Up by 50 until a count fails, then by halves to the nearest ten. */
async function mostAtOnce(server) {
  for (let count = 0; count < 2; count++) await round(server, 100, 1000);
  let most = 0;
  while (await holds(server, most + 50)) most += 50;
  for (let tooMany = most + 50; tooMany - most > 10; ) {
    const between = most + Math.floor((tooMany - most) / 20) * 10;
    if (await holds(server, between)) most = between;
    else tooMany = between;
  }
  return most;
}

export async function atOnce({ withParley, withBaseline }) {
  const plain = await withBaseline(mostAtOnce);
  return [
    row("Replies at once, 95% under 250 ms late", "", await withParley(mostAtOnce), {
      beside: plain,
      atLeast: 2,
    }),
  ];
}
