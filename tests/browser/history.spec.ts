import { expect } from "@playwright/test";
import { addChats, addMessages } from "../support/seed";
import { inEverySize, test } from "./fixtures";

async function chatsNamed(device, ...titles) {
  for (const title of titles) await device.change(await device.ask(title), { title });
}

inEverySize((_, options) => {
  test("chats are pinned, archived and brought back", async ({ chat, page, device }) => {
    await chatsNamed(device, "Oldest", "Middle", "Newest");
    const links = chat.history.getByRole("link");
    await chat.showSidebar();
    await chat.chooseFromMenu("Options for Oldest", "Pin");
    await chat.chooseFromMenu("Options for Middle", "Archive");
    await expect(page.getByText("The chat was archived")).toBeVisible();

    await chat.open(page.url());
    await chat.showSidebar();
    await expect(links).toHaveText(["Oldest", "Newest"]);
    await expect(chat.history.getByRole("heading")).toHaveText(["Pinned", "Today"]);
    await chat.button("Archived chats").click();
    await expect(links).toHaveText(["Middle"]);
    await chat.chooseFromMenu("Options for Middle", "Unarchive");
    await chat.button("Back from the archive").click();
    await expect(links).toHaveText(["Oldest", "Newest", "Middle"]);
  });

  test("many chats are deleted at once, the open one among them, and Undo brings them back", async ({
    chat,
    page,
    device,
  }) => {
    await chatsNamed(device, "One", "Two", "Three", "Four");
    const links = chat.history.getByRole("link");
    await chat.showSidebar();
    await links.getByText("Three").click();
    await expect(chat.questions).toHaveText(["Three"]);
    await chat.showSidebar();
    await chat.chooseFromMenu("Options for Four", "Select");
    await page.getByRole("checkbox", { name: "Two" }).click({ modifiers: ["Shift"] });
    await chat.button("Delete selected").click();
    await expect(links).toHaveText(["One"]);
    await expect(page).toHaveURL(/\/$/);

    await chat.button("Undo").click();
    await chat.showSidebar();
    await expect(links).toHaveText(["Four", "Three", "Two", "One"]);
  });

  test("the list goes on for as long as it is scrolled", async ({ tab: chat, site, device }) => {
    await addChats(site.app, await device.ask("Hi"), 130);
    await chat.open(device.url);
    await chat.showSidebar();
    const links = chat.history.getByRole("link");
    for (const count of [50, 100]) {
      await expect(links).toHaveCount(count);
      await links.last().scrollIntoViewIfNeeded();
    }
    await expect(links).toHaveCount(131);
  });

  test("a hit opens that very message, far back on another branch, and the thread fills in from there", async ({
    chat,
    page,
    site,
    device,
    model,
  }) => {
    model.says("明天去图书馆还书");
    const hit = await device.ask("When?");
    await addMessages(site.app, hit, 150);
    await device.ask("Another root", { id: hit.chatId, parentId: null });

    await chat.search("图书");
    await expect(page.getByRole("option").locator("mark")).toHaveText(["图书"]);
    await page.getByRole("option").click();
    await expect(page.locator("[data-found]")).toContainText("明天去图书馆还书");
    await expect(page.getByText("明天去图书馆还书")).toBeInViewport();
    await expect(page).toHaveURL(new RegExp(`${hit.chatId}$`));
    await expect(page.getByText("Message 40", { exact: true })).toHaveCount(0);

    await page
      .getByText("Message 24", { exact: true })
      .evaluate((element) => element.scrollIntoView({ block: "end" }));
    await expect(page.getByText("Message 40", { exact: true })).toBeAttached();
    await expect(page.getByText("Message 24", { exact: true })).toBeInViewport();
  });

  test("a chat is shared, continued by its reader, and revoked", async ({
    chat,
    page,
    site,
    browser,
  }) => {
    await chat.ask("Worth sharing");
    await chat.button("Share").click();
    await chat.button("Create link").click();
    const link = await page.getByRole("textbox", { name: "Link" }).inputValue();

    const reader = await chat.stranger(browser, options, link);
    await expect(reader.prose).toHaveText("Fine.");
    await reader.page.getByRole("link", { name: "Sign in to continue" }).click();
    await reader.page.waitForURL(/sign-in/);
    await reader.signIn(site);
    await reader.button("Continue as my own chat").click();
    await reader.page.waitForURL(/chats/);
    await reader.alive();
    await reader.ask("My own turn");
    await expect(reader.questions).toHaveText(["Worth sharing", "My own turn"]);

    await chat.open(`${site.app.url}/settings`);
    await chat.button("Revoke").click();
    await chat.button("Revoke link").click();
    await expect(page.getByText("You have shared nothing")).toBeVisible();
    await reader.open(link);
    await expect(reader.page.getByRole("heading")).toHaveText("Link not found");
    await reader.page.context().close();
  });
});

test("the palette runs commands", async ({ chat, page }) => {
  await chat.composer.press("Control+k");
  await page.keyboard.type("dark\n");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await expect(chat.composer).toBeFocused();
});
