import { expect } from "@playwright/test";
import { githubAccount } from "../support/github";
import { NO_GITHUB, NO_MODEL } from "../support/site";
import { until } from "../support/until";
import { test } from "./fixtures";

test("a chat can be renamed while it replies", async ({ chat, page, model, device }) => {
  const turn = model.says("One two", { pauseAfter: 1 });
  await chat.send("Hi");
  await chat.chooseFromMenu("Options for A Scripted Title", "Rename");
  await expect(page.getByRole("textbox", { name: "Chat title" })).toBeFocused();
  await page.keyboard.type("<b>Mine</b>\n");
  await expect(chat.history.getByRole("link")).toHaveText(["<b>Mine</b>"]);
  await expect(chat.history.getByRole("img", { name: "Replying" })).toHaveCount(0);
  turn.goOn();
  await expect(chat.prose).toHaveText("One two");
  await expect
    .poll(async () => (await device.read("/api/chats")).chats[0].title)
    .toBe("<b>Mine</b>");
});

test("a chat can be renamed from its own menu", async ({ chat, page }) => {
  await chat.ask("Hello");
  await chat.chooseFromMenu("Chat options", "Rename");
  await page.getByRole("textbox", { name: "Title" }).fill("Greetings");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Greetings");
  await expect(chat.history.getByRole("link")).toHaveText(["Greetings"]);
});

test("a change that fails is rolled back, with the reason", async ({ chat, page }) => {
  await chat.ask("Hi");
  await page.route("**/chats/*", (route) =>
    route.request().method() === "POST" ? route.abort() : route.continue(),
  );
  await chat.chooseFromMenu("Options for A Scripted Title", "Rename");
  await page.getByRole("textbox", { name: "Chat title" }).fill("Lost");
  await page.keyboard.press("Enter");
  await expect(page.getByText("The chat was not renamed")).toBeVisible();
  await expect(chat.history.getByRole("link")).toHaveText(["A Scripted Title"]);
});

test("the theme and a closed sidebar are right from the first paint", async ({ chat, page }) => {
  await chat.chooseFromMenu("Account", "Dark");
  await page.keyboard.press("Escape");
  await chat.button("Close sidebar").click();
  await page.route("**/*.js", (route) => route.abort());
  await page.reload();
  await expect(page.locator("html")).toHaveCSS("background-color", "rgb(27, 26, 24)");
  await expect(chat.history).toBeHidden();
});

test("a deep link survives sign-in, and signing out leaves no trace for the next user", async ({
  site,
  tab,
  page,
  model: _,
}) => {
  const account = githubAccount();
  const { chatId } = await (await site.signIn(account)).ask("A private matter");
  await tab.open(`${site.app.url}/chats/${chatId}`);
  await tab.signIn(site, account);
  await expect(tab.questions).toHaveText(["A private matter"]);
  await tab.composer.fill("A private draft");

  await tab.chooseFromMenu("Account", "Sign out");
  await page.waitForURL(`${site.app.url}/sign-in`);
  await expect(tab.button("Continue with GitHub")).toBeVisible();
  await expect.poll(() => page.evaluate(() => localStorage.length).catch(() => -1)).toBe(0);
  await tab.signIn(site);
  await expect(tab.history).toContainText("Your chats will be listed here");
  await tab.open(`${site.app.url}/chats/${chatId}`);
  await expect(page.getByRole("heading", { name: "Chat not found" })).toBeVisible();
});

test("on a first run, a printed link signs the owner in and the offline helper answers", async ({
  ownSite,
  tab,
  page,
}) => {
  const { app } = await ownSite({ ...NO_GITHUB, ...NO_MODEL });
  const first = app.ownerLink;
  await tab.open(app.url);
  await tab.button("Print a new link").click();
  await expect(page.getByRole("status")).toHaveText("A new link is in the terminal.");

  const link = await until(() => app.ownerLink !== first && app.ownerLink);
  const comeAlive = await tab.openEarly(link);
  await expect(page.getByRole("heading", { name: "Connect a model" })).toBeVisible();
  // The browser would submit the form itself, with the key in the address.
  await expect(page.getByLabel("API key")).toBeDisabled();
  await comeAlive();
  await expect(page.getByLabel("API key")).toBeEnabled();
  await tab.ask("12 * 12");
  await expect(tab.prose).toHaveText("12 * 12 = 144");
});

test("the keyboard's focus outlives the control that it was on", async ({ chat, page, device }) => {
  await chat.button("Close sidebar").press("Enter");
  await expect(chat.button("Open sidebar")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(chat.button("Close sidebar")).toBeFocused();

  await device.change(await device.ask("Other"), { title: "Other" });
  await chat.button("Date and time").press("Enter");
  await expect(chat.composer).toBeFocused();
  await chat.chooseFromMenu("Options for Other", "Delete");
  await expect(chat.history.getByRole("link")).toHaveCount(1);
  await expect(chat.history).toBeFocused();
});

test("the sidebar shows another device's running, newly finished, renamed and deleted chats", async ({
  chat,
  model,
  device,
}) => {
  const turn = model.says("One two", { pauseAfter: 1 });
  const reply = await device.send("From the phone");
  await expect(chat.history.getByRole("img", { name: "Replying" })).toBeVisible();
  turn.goOn();
  await expect(chat.history.getByRole("img", { name: "New reply" })).toBeVisible();

  await chat.history.getByRole("link").click();
  await expect(chat.prose).toHaveText("One two");
  await expect.poll(async () => (await device.open(reply)).chat.unread).toBe(false);

  await device.ask("More from the phone", { id: reply.chatId });
  await device.change(reply, { title: "Renamed there" });
  await expect(chat.questions).toHaveText(["From the phone", "More from the phone"]);
  await expect(chat.history.getByRole("link")).toHaveText(["Renamed there"]);
  await device.delete(reply);
  await expect(chat.history.getByRole("link")).toHaveCount(0);
});
