import { expect } from "@playwright/test";
import { story } from "../support/model";
import { until } from "../support/until";
import { test } from "./fixtures";

test("the first message sets the address without a remount, and its reply streams in", async ({
  chat,
  page,
  model,
}) => {
  const turn = model.says(story(20), { pauseAfter: 10 });
  const composer = await chat.composer.elementHandle();
  await chat.composer.fill("Tell me a story");
  await page.keyboard.press("Enter");

  await expect(chat.prose).toHaveText(story(10));
  await expect(page).toHaveURL(/\/chats\/\w+$/);
  await expect(chat.history.getByRole("link")).toHaveText(["A Scripted Title"]);
  await expect(page).toHaveTitle("A Scripted Title · Parley");
  turn.goOn();
  await expect(chat.prose).toHaveText(story(20));
  await expect(page.getByRole("status")).toHaveText("Reply finished.");
  expect(
    await composer.evaluate((field) => field.isConnected && field === document.activeElement),
  ).toBe(true);
  await expect(chat.composer).toHaveValue("");
});

test("a reply goes on through a reload and in a second tab, and Stop works from either", async ({
  chat,
  page,
  model,
}) => {
  const [second, third] = [Promise.withResolvers(), Promise.withResolvers()];
  model.does(async (answer) => {
    answer.delta({ content: story(10) });
    await second.promise;
    answer.delta({ content: ` ${story(10, 10)}` });
    await third.promise;
  });
  await chat.send("Go");
  await expect(chat.prose).toHaveText(story(10));

  await page.reload();
  const other = await chat.newTab();
  second.resolve();
  for (const tab of [chat, other]) await expect(tab.prose).toHaveText(story(20));

  await other.button("Stop").click();
  for (const tab of [chat, other]) {
    await expect(tab.reply).toContainText("Stopped");
    await expect(tab.prose).toHaveText(story(20));
    await expect(tab.replies).toHaveCount(1);
  }
  await until(() => model.calls[0].closed);
});

test("Stop and an immediate new message keep one branch", async ({ chat, page, model }) => {
  model.says(story(20), { pauseAfter: 3 });
  await chat.send("Go");
  await expect(chat.prose).toHaveText(story(3));
  await chat.composer.fill("Instead");
  await chat.button("Stop").click();
  await page.keyboard.press("Enter");
  await expect(chat.prose).toHaveText("Fine.");
  await expect(chat.replies.first()).toContainText("Stopped");
  expect(model.lastPrompt).toEqual([
    ["user", "Go"],
    ["assistant", story(3)],
    ["user", "Instead"],
  ]);
});

test("leaving before the first token leaves the other chat untouched, and Back finds the reply", async ({
  chat,
  page,
  model,
  device,
}) => {
  await device.ask("Chat B");
  await chat.history.getByRole("link").waitFor();
  const chatB = await chat.history.getByRole("link").getAttribute("href");
  const turn = model.says("For chat A", { pauseAfter: 0 });
  await chat.send("Chat A");
  await page.waitForURL(/chats/);

  await chat.history.locator(`[href="${chatB}"]`).click();
  await expect(chat.questions).toHaveText(["Chat B"]);
  turn.goOn();
  await until(() => model.calls[1].closed);
  await chat.ask("More B");

  await page.goBack();
  await expect(chat.questions).toHaveText(["Chat A"]);
  await expect(chat.prose).toHaveText("For chat A");
  await page.goForward();
  await expect(chat.questions).toHaveText(["Chat B", "More B"]);
});

test("New chat after a first message starts another chat", async ({ chat, page, device }) => {
  await chat.ask("One");
  await page.getByRole("link", { name: "New chat" }).click();
  await expect(page.getByRole("main").getByRole("link")).toContainText("Fine.");
  await expect(chat.composer).toHaveValue("");
  await chat.button("18% of 2,450").click();
  await expect(chat.prose).toHaveText("Fine.");
  await expect(chat.questions).toHaveText(["What is 18% of 2,450?"]);
  expect((await device.read("/api/chats")).chats).toHaveLength(2);
});

test("a provider's error shows in the thread, and Retry answers the kept question", async ({
  chat,
  page,
  model,
}) => {
  model.fails(401);
  await chat.ask("Hello");
  await page.reload();
  await chat.alive();
  await expect(chat.alert).toContainText("OPENAI_API_KEY");
  await chat.button("Retry").click();
  await expect(chat.prose).toHaveText("Fine.");
  await expect(chat.alert).toHaveCount(0);
  await expect(chat.questions).toHaveText(["Hello"]);
});

test("reasoning is folded away until it is opened, even before the page has come alive", async ({
  chat,
  page,
  model,
}) => {
  model.says("Four.", { reasoning: "Two and two." });
  await chat.ask("2 + 2?");
  await expect(chat.reply).not.toContainText("Two and two.");
  await chat.reply.getByText("Reasoning").click();
  await expect(chat.reply).toContainText("Two and two.");

  const comeAlive = await chat.openEarly(page.url());
  await chat.reply.getByText("Reasoning").click();
  await comeAlive();
  await expect(chat.reply).toContainText("Two and two.");
});

test("tools show their cards, and the clock is the browser's", async ({
  site,
  tab: chat,
  page,
  model,
}) => {
  await chat.enter(site);
  model.callsTool("getCurrentTime");
  model.callsTool("calculate", { expression: "6 * 7" });
  model.callsTool("getWeather", { place: "Lisbon" });
  await chat.ask("Everything");
  await page.reload();
  await expect(page.getByRole("figure", { name: "Time" })).toContainText("Europe/Lisbon");
  await expect(page.getByRole("figure", { name: "Calculation" })).toContainText("42");
  await expect(page.getByRole("figure", { name: "Weather" })).toContainText(/14°C.*10:00.*Mon/);
});

test("code is highlighted as it streams and can be copied, also without a clipboard API", async ({
  chat,
  page,
  context,
  model,
  site,
}) => {
  const code = 'const a = "x";\n/* two\nlines */\nreturn a < 1;';
  const hosts = new Set();
  context.on("request", (request) => hosts.add(new URL(request.url()).origin));
  model.says(`\`\`\`js\n${code}\n\`\`\`\n![pixel](http://127.0.0.1:9/p.png)`, { wordMs: 60 });
  await chat.ask("Code");
  await expect(chat.reply.locator("[style*=keyword]", { hasText: "return" })).toBeVisible();
  await expect(chat.reply.locator("[style*=comment]", { hasText: "lines" })).toBeVisible();
  expect(await chat.reply.locator("pre").textContent()).toBe(code);
  expect([...hosts]).toEqual([site.app.url]);

  await page.evaluate(() => Object.defineProperty(navigator, "clipboard", { value: undefined }));
  await chat.button("Copy code").click();
  await chat.composer.press("ControlOrMeta+v");
  await expect(chat.composer).toHaveValue(code);
});

test("the view follows a reply only while the reader is at the end", async ({
  chat,
  page,
  model,
}) => {
  const turn = model.says(story(120).replaceAll(" ", "\n\n"), { pauseAfter: 60 });
  await chat.send("Long");
  await expect(page.getByText("word59", { exact: true })).toBeInViewport();

  await chat.reply.hover();
  await page.mouse.wheel(0, -5000);
  await expect(chat.questions).toBeInViewport();
  turn.goOn();
  await expect(chat.reply).toHaveAttribute("aria-busy", "false");
  await expect(chat.questions).toBeInViewport();

  await chat.button("Jump to the end").click();
  await expect(page.getByText("word119", { exact: true })).toBeInViewport();
});

test("the model picker searches, and remembers the choice", async ({ chat, page, model }) => {
  const picker = page.getByRole("combobox", { name: "Model", exact: true });
  await picker.click();
  await page.getByRole("combobox", { name: "Search models" }).fill("sage");
  await expect(page.getByRole("option")).toHaveText(["Sage 2"]);
  await page.keyboard.press("Enter");
  await chat.ask("Hi");
  expect(model.calls[0].model).toBe("sage-2");
  await page.reload();
  await expect(picker).toHaveText("Sage 2");
});
