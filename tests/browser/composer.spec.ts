import { expect } from "@playwright/test";
import { githubAccount } from "../support/github";
import { PHONE, test } from "./fixtures";

const DRAFT = "First paragraph.\n\nSecond, with List<Item>.\n\nThird.";

test("the composer grows with its text, and a question is shown as typed", async ({
  chat,
  page,
}) => {
  const height = async () => (await chat.composer.boundingBox()).height;
  const empty = await height();
  await chat.composer.fill("**one**");
  await page.keyboard.press("Shift+Enter");
  await page.keyboard.type("<two>");
  expect(await height()).toBeGreaterThan(empty);
  await page.keyboard.press("Enter");
  expect(await chat.questions.innerText()).toBe("**one**\n<two>");
  expect(await height()).toBe(empty);
});

test("Enter that confirms an input method's candidate sends nothing", async ({ chat }) => {
  await chat.composer.fill("にほん");
  await chat.composer.dispatchEvent("keydown", { key: "Enter", isComposing: true });
  await chat.composer.dispatchEvent("keydown", { key: "Enter", keyCode: 229 });
  await expect(chat.composer).toHaveValue("にほん");
  await expect(chat.questions).toHaveCount(0);
});

test("a draft outlives a reload and a lost cookie, and goes once it is accepted", async ({
  site,
  tab,
  page,
  context,
  model,
}) => {
  const account = githubAccount();
  await tab.open(site.app.url);
  await tab.signIn(site, account);
  await tab.composer.fill(DRAFT);
  await page.reload();
  await expect(tab.composer).toHaveValue(DRAFT);

  await context.clearCookies();
  await tab.button("Send").click();
  await expect(tab.alert).toContainText("signed out");
  await expect(tab.composer).toHaveValue(DRAFT);
  expect(model.calls).toEqual([]);

  await page.getByRole("link", { name: "Sign in" }).click();
  await page.waitForURL(/sign-in/);
  await tab.signIn(site, account);
  await expect(tab.composer).toHaveValue(DRAFT);
  await tab.ask(DRAFT);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test("what is typed before the page has come alive joins the kept draft", async ({
  chat,
  page,
}) => {
  await chat.composer.fill(DRAFT);
  const comeAlive = await chat.openEarly(page.url());
  await chat.composer.fill("Third.");
  await comeAlive();
  await expect(chat.composer).toHaveValue(`${DRAFT}\n\nThird.`);
});

test("Back shows the draft as it now is", async ({ chat, page, device }) => {
  await chat.composer.fill("One");
  await chat.open(`${device.url}/?again`);
  await chat.composer.fill("Two");
  await page.goBack();
  await chat.alive();
  await expect(chat.composer).toHaveValue("Two");
});

test("a message that is too long is refused by name, and stays", async ({ chat }) => {
  await chat.send("word ".repeat(40_001));
  await expect(chat.alert).toContainText("200,000 characters");
  expect(await chat.composer.inputValue()).toHaveLength(200_005);
});

test("a send whose answer was lost is not stored twice when it is sent again", async ({
  chat,
  page,
  model,
}) => {
  const loseTheAnswer = async (route) => {
    await route.fetch();
    await route.abort();
  };
  await page.route("**/api/chat", loseTheAnswer, { times: 1 });
  await chat.send("Only once");
  await expect(chat.alert).toContainText("cannot be reached");
  await expect(chat.composer).toHaveValue("Only once");

  await chat.button("Send").click();
  await expect(chat.prose).toHaveText("Fine.");
  await expect(chat.questions).toHaveText(["Only once"]);
  expect(model.calls).toHaveLength(1);
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("Return makes a new line, and the sidebar is a drawer", async ({ chat, page }) => {
    await chat.composer.tap();
    await page.keyboard.type("One\nTwo");
    await expect(chat.composer).toHaveValue("One\nTwo");
    await expect(chat.composer).toHaveCSS("font-size", "16px");
    await chat.button("Send").tap();
    await expect(chat.prose).toHaveText("Fine.");

    await expect(chat.history).toBeHidden();
    await chat.button("Open sidebar").tap();
    await expect(chat.history).toBeVisible();
    await chat.pressBack();
    await expect(chat.history).toBeHidden();
    await chat.button("Open sidebar").tap();
    await page.getByRole("dialog").getByRole("link", { name: "New chat" }).tap();
    await expect(chat.history).toBeHidden();
    await expect(chat.questions).toHaveCount(0);
  });
});

test("a double click on Send does not stop the reply", async ({ chat, model }) => {
  const turn = model.says("One two", { pauseAfter: 1 });
  await chat.composer.fill("Go");
  await chat.button("Send").dblclick({ delay: 100 });
  await expect(chat.prose).toHaveText("One");
  turn.goOn();
  await expect(chat.prose).toHaveText("One two");
});

test("a very long question is folded", async ({ chat }) => {
  await chat.ask("A line\n".repeat(300));
  await expect(chat.button("Show all")).toBeInViewport();
  await expect(chat.questions).toBeInViewport({ ratio: 1 });
  await chat.button("Show all").click();
  await expect(chat.questions).not.toBeInViewport({ ratio: 0.5 });
});

test("a draft for a chat that was deleted elsewhere moves to a new chat", async ({
  chat,
  page,
  device,
}) => {
  await chat.ask("Hi");
  // The page learns of it from the list.
  await expect(chat.history.getByRole("link")).toHaveCount(1);
  await chat.composer.fill("Not sent yet");
  await device.delete({ chatId: page.url().split("/").at(-1) });
  await page.getByRole("link", { name: "Start a new chat" }).click();
  await expect(chat.composer).toHaveValue("Not sent yet");
});
