import { expect } from "@playwright/test";
import { serve } from "../support/loopback";
import { story } from "../support/model";
import { createDatabase, startPostgres } from "../support/postgres";
import { addMessages } from "../support/seed";
import { until } from "../support/until";
import { test } from "./fixtures";

test("through kill -9 the page keeps its words, reconnects by itself and ends with one reply", async ({
  ownSite,
  tab,
  page,
}) => {
  const site = await ownSite();
  const { app, model } = site;
  await tab.enter(site);
  model.says(story(60), { pauseAfter: 30 });
  model.goesOn(story(60), { wordMs: 20 });
  await tab.send("Tell me a story");
  await expect(tab.prose).toHaveText(story(30));
  await page.evaluate(() => {
    window.shown = [];
    const note = () => window.shown.push(document.querySelector(".markdown")?.textContent ?? "");
    new MutationObserver(note).observe(document.body, {
      subtree: true,
      childList: true,
      characterData: true,
    });
  });

  await app.crash();
  await expect(page.getByText("Reconnecting")).toBeVisible();
  await app.start();
  await expect(tab.notes).toHaveText(["Resumed after a server restart."], { timeout: 30_000 });
  await expect(tab.prose).toHaveText(story(60));
  await expect(tab.replies).toHaveCount(1);
  const shown = await page.evaluate(() => window.shown);
  expect(shown.filter((text, index) => !text.startsWith(shown[index - 1] ?? story(30)))).toEqual(
    [],
  );
});

test("while Postgres is away the draft stays, and it is sent once Postgres is back", async ({
  ownSite,
  tab,
}) => {
  const postgres = await startPostgres();
  try {
    const site = await ownSite({ DATABASE_URL: await createDatabase(postgres.url) });
    await tab.enter(site);
    postgres.stop();
    await tab.send("Still here");
    await expect(tab.alert).toContainText("cannot reach its database");
    await expect(tab.composer).toHaveValue("Still here");
    postgres.start();
    // The driver pauses between its tries, and refuses queries meanwhile.
    await until(async () => (await fetch(`${site.app.url}/api/health`)).ok, "Parley to reconnect");
    await tab.button("Send").click();
    await expect(tab.prose).toHaveText("Fine.");
  } finally {
    postgres.remove();
  }
});

test("a page that was frozen, and whose connection died without a word, wakes to the finished reply", async ({
  tab: chat,
  page,
  context,
  model,
  device,
  site,
}) => {
  const turn = model.says(story(40), { pauseAfter: 20 });
  const reply = await device.send("Go");
  await reply.firstWords(20);
  const deadLine = await serve((_, response) => {
    response.writeHead(200, { "content-type": "text/event-stream" });
    for (const chunk of reply.chunks) response.write(`data: ${JSON.stringify(chunk)}\n\n`);
  });
  await page.route("**/stream", (route) => route.continue({ url: deadLine.url }), { times: 1 });
  await Promise.all([
    page.waitForResponse((response) => response.headers()["content-type"] === "text/event-stream"),
    chat.open(`${site.app.url}/chats/${reply.chatId}`),
  ]);
  await expect(chat.prose).toHaveText(story(20));

  const browser = await context.newCDPSession(page);
  await browser.send("Page.setWebLifecycleState", { state: "frozen" });
  turn.goOn();
  await reply.ended;
  await browser.send("Page.setWebLifecycleState", { state: "active" });

  await expect(chat.prose).toHaveText(story(40), { timeout: 30_000 });
  await expect(chat.reply).toHaveAttribute("aria-busy", "false");
  deadLine.close();
});

test("ten tabs follow a reply, and there are still connections to stop it with", async ({
  chat,
  model,
}) => {
  test.slow();
  const more = Promise.withResolvers();
  model.does(async (answer) => {
    answer.delta({ content: story(10) });
    await more.promise;
    answer.delta({ content: ` ${story(10, 10)}` });
  });
  await chat.send("Go");
  await chat.page.waitForURL(/chats/);
  const tabs = [chat];
  while (tabs.length < 10) tabs.push(await chat.newTab());

  more.resolve();
  for (const tab of tabs) await expect(tab.prose).toHaveText(story(20));
  await chat.button("Stop").click();
  for (const tab of tabs) await expect(tab.reply).toContainText("Stopped");
});

test("a send from a stale tab brings it up to date, and overwrites nothing", async ({
  chat,
  page,
  model,
}) => {
  await chat.ask("One");
  const stale = await chat.newTab();
  await stale.page.route("**/api/chats?*", (route) => route.abort());
  await page.bringToFront();
  await chat.ask("Two");
  await stale.send("Three");
  for (const tab of [stale, chat]) await expect(tab.questions).toHaveText(["One", "Two", "Three"]);
  expect(model.lastPrompt).toHaveLength(5);
});

test("Continue finishes a reply that reached its length limit, inside the same code block", async ({
  chat,
  page,
  model,
}) => {
  const text = "```js\nconst answer = 42;\nreturn answer;\n```";
  model.says(text.slice(0, 16), { finish: "length" });
  await chat.ask("Code");
  await expect(chat.reply).toContainText("Reached the length limit");

  const goOn = Promise.withResolvers();
  model.goesOn(text, { pauseAfter: 5, pause: goOn.promise });
  await chat.button("Continue").click();
  await expect(chat.reply).toContainText("42;");
  await page.reload();
  goOn.resolve();
  await expect(chat.reply.locator("pre")).toHaveText(["const answer = 42; return answer;"]);
  await expect(chat.reply).toHaveAttribute("aria-busy", "false");
  await expect(chat.button("Continue")).toHaveCount(0);
  await expect(chat.replies).toHaveCount(1);
});

test("a quick Continue on another device shows here too", async ({
  tab: chat,
  site,
  model,
  device,
}) => {
  model.says(story(5), { finish: "length" });
  const reply = await device.ask("Go");
  await chat.open(`${site.app.url}/chats/${reply.chatId}`);
  model.goesOn(story(10));
  await device.continue(reply);
  await expect(chat.prose).toHaveText(story(10));
});

test("the wait before a retry shows, and Stop ends it", async ({ chat, model }) => {
  model.fails(429, "", { "retry-after": "60" });
  await chat.send("Hi");
  await expect(chat.reply).toContainText("is limiting requests. Trying again in 60 s");
  await chat.button("Stop").click();
  await expect(chat.reply).toContainText("Stopped");
  expect(model.calls).toHaveLength(1);
});

test("thinking that ends in a lone closing tag folds away as it arrives", async ({
  chat,
  model,
}) => {
  const turn = model.says("Let me see. \n</think>\n\nFour.", { pauseAfter: 3 });
  await chat.send("2 + 2?");
  await expect(chat.prose).toHaveText("Let me see.");
  turn.goOn();
  await expect(chat.prose).toHaveText("Four.");
  await chat.reply.getByText("Reasoning").click();
  await expect(chat.reply).toContainText("Let me see.");
});

test("the thread marks where the model's view of it begins", async ({
  tab: chat,
  site,
  model,
  device,
}) => {
  const reply = await device.ask("First");
  await addMessages(site.app, reply, 20, " and so on".repeat(20));
  await chat.open(`${site.app.url}/chats/${reply.chatId}`);
  model.fails(400, { error: "Context size has been exceeded" });
  await chat.ask("Next");
  await until(() => model.calls.length === 3);

  const firstKept = /Message \d+/.exec(model.lastPrompt[0][1])[0];
  const edge = chat.notes.filter({ hasText: "summary of the messages above" });
  await expect(edge.locator("+ article")).toContainText(`${firstKept} and`);
});
