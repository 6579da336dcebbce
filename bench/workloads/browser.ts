import { chromium } from "@playwright/test";
import { findChromium } from "../../tests/support/chromium.js";
import { gzippedScriptKb } from "../../tests/support/script-size";
import { median, row } from "../measure";
import { longChat } from "../seed";
import { TOKENS } from "../texts";

const OPENINGS = 7;
const STREAMS = 3;
const TOKENS_A_SECOND = 200;

/** Runs `work` in a new browser profile. `busyMs` is the time that its main thread has spent on tasks. */
async function inTab(browser, { url, people: [me] }, work) {
  const context = await browser.newContext({
    viewport: { width: 1280, height: 800 },
    timezoneId: "UTC",
  });
  await context.addCookies([...me.cookies].map(([name, value]) => ({ name, value, url })));
  const page = await context.newPage();
  const devtools = await context.newCDPSession(page);
  await devtools.send("Performance.enable");
  const busyMs = async () =>
    (await devtools.send("Performance.getMetrics")).metrics.find(
      ({ name }) => name === "TaskDuration",
    ).value * 1000;
  return work(page, busyMs, devtools).finally(() => context.close());
}

function opening(url) {
  return async (page, busyMs) => {
    await page.goto(url, { waitUntil: "networkidle" });
    const spent = await busyMs();
    if ((await page.locator("article").count()) === 0) throw new Error("The chat did not open.");
    return spent;
  };
}

function streaming({ url, people: [me] }, kind, count) {
  return async (page, busyMs) => {
    await page.goto(url, { waitUntil: "networkidle" });
    await page.locator("textarea").fill(`${kind} ${count} ${TOKENS_A_SECOND}`);
    const [before, startedAt] = [await busyMs(), performance.now()];
    await page.keyboard.press("Enter");
    // On a slow timer, because a locator would keep the main thread busy by itself.
    await page.waitForFunction(() => document.querySelector("article[aria-busy=false]"), null, {
      polling: 100,
      timeout: 120_000,
    });
    const spent = (await busyMs()) - before;
    const share = (100 * spent) / (performance.now() - startedAt);
    const [, reply] = await me.transcript({ chatId: page.url().split("/").at(-1) });
    if (reply !== TOKENS[kind](count).join("")) throw new Error("The reply was not whole.");
    return { spent, share };
  };
}

export function inBrowser({ withParley }) {
  return withParley(async (parley) => {
    const { url, people } = parley;
    const browser = await chromium.launch({ executablePath: findChromium() });
    const tab = (work) => inTab(browser, parley, work);
    try {
      const scriptKb = await tab((page) => gzippedScriptKb(page, url));

      const typingKb = await tab((page) =>
        gzippedScriptKb(page, url, () => page.keyboard.type("Hi")),
      );

      const chats = [];
      for (const count of [100, 1000, 10_000])
        chats.push({ ...(await longChat(parley, people[0], count)), times: [] });
      for (let count = 0; count < OPENINGS; count++)
        for (const { id, times } of chats) times.push(await tab(opening(`${url}/chats/${id}`)));
      const [hundred, thousand, tenThousand] = chats.map(({ times }) => median(times));

      const streams = [];
      for (const [kind, tokens] of [
        ["markdown", 1000],
        ["markdown", 4000],
        ["code", 2000],
      ]) {
        const runs = [];
        for (let count = 0; count < STREAMS; count++)
          runs.push(await tab(streaming(parley, kind, tokens)));
        streams.push(runs.sort((a, b) => a.spent - b.spent)[(STREAMS - 1) / 2]);
      }
      const [quarter, markdown, code] = streams;

      const besideHundred = { beside: hundred, name: "one of 100", atMost: 1.2 };
      return [
        row("Gzipped script for a cold, empty chat", " KB", scriptKb, { atMost: 320 }),
        { Workload: "The same after the first key", Parley: `${Math.round(typingKb)} KB` },
        row("Main thread to open a chat of 1,000", " ms", thousand, besideHundred),
        row("Main thread to open a chat of 10,000", " ms", tenThousand, besideHundred),
        row("Main thread busy, 4,000 tokens of markdown", "%", markdown.share, { atMost: 20 }),
        row("Its time for those 4,000 tokens", " ms", markdown.spent, {
          beside: quarter.spent,
          name: "1,000 tokens",
          atMost: 4.5,
        }),
        row("Main thread busy, a 2,000-token code block", "%", code.share, { atMost: 25 }),
      ];
    } finally {
      await browser.close();
    }
  });
}
