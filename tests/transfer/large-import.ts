import { closeSync, openAsBlob, openSync, rmSync, writeSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "vitest";
import { seeded } from "../chaos/faults";
import { testWith } from "../support/fixtures";
import { temporaryFolder } from "../support/postgres";
import { chatGptConversation } from "./read/exports";

const MEGABYTES = 500;
const MAX_GROWTH_MB = 200;

const test = testWith({ isMeasured: true, RATE_LIMIT_PER_MINUTE: "1000" });

/** Chats of 20 messages of 200 words, drawn as unevenly as a language's from 50,000. Returns their number. */
function writeExport(path) {
  const random = seeded(1);
  const word = () => (Math.floor(50_000 ** (random(0, 9999) / 10_000)) * 7919).toString(36);
  const text = () => Array.from({ length: 200 }, word).join(" ");
  const file = openSync(path, "w");
  let count = 0;
  for (let bytes = 0; bytes < MEGABYTES * 2 ** 20; count++) {
    const chat = chatGptConversation({
      id: `chat-${count}`,
      title: `Chat ${count}`,
      texts: Array.from({ length: 20 }, text),
    });
    bytes += writeSync(file, `${count === 0 ? "[" : ","}${JSON.stringify(chat)}`);
  }
  writeSync(file, "]");
  closeSync(file);
  return count;
}

test(`a ${MEGABYTES} MB export imports in little memory, while another user chats`, {
  timeout: 3_600_000,
}, async ({ site, app, me, onTestFinished }) => {
  const folder = temporaryFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "conversations.json");
  const count = writeExport(path);
  const other = await site.member();
  await other.ask("Before");

  const before = app.megabytesUsed;
  let peak = before;
  const watch = setInterval(() => {
    peak = Math.max(peak, app.megabytesUsed);
  }, 100);
  const startedAt = Date.now();
  let report;
  const importing = me.upload(await openAsBlob(path)).then(async (response) => {
    const { id } = await response.json();
    do report = await sleep(700).then(() => me.read(`/api/imports/${id}`));
    while (report.status === "running");
  });

  const replyMs = [];
  for (; report?.status !== "done" && report?.status !== "failed"; await sleep(1000)) {
    const sentAt = performance.now();
    expect((await other.ask("Meanwhile")).text).toBe("Fine.");
    replyMs.push(Math.round(performance.now() - sentAt));
  }
  await importing;
  clearInterval(watch);

  replyMs.sort((a, b) => a - b);
  process.stdout.write(
    `\n${report.imported} chats in ${Math.round((Date.now() - startedAt) / 1000)} s. ` +
      `The server and its importer grew from ${Math.round(before)} MB by at most ${Math.round(peak - before)} MB.\n` +
      `${replyMs.length} replies to another user: median ${replyMs[replyMs.length >> 1]} ms, slowest ${replyMs.at(-1)} ms.\n`,
  );
  expect(report).toMatchObject({ status: "done", imported: count, failed: 0 });
  expect(peak - before).toBeLessThan(MAX_GROWTH_MB);
});
