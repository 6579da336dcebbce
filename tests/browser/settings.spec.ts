import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { chatGptConversation } from "../transfer/read/exports";
import { inEverySize, test } from "./fixtures";

async function openSettings(chat) {
  await chat.showSidebar();
  await chat.chooseFromMenu("Account", "Settings");
  await expect(chat.page.getByRole("heading", { level: 1 })).toHaveText("Settings");
}

async function downloaded(page, press) {
  const [download] = await Promise.all([page.waitForEvent("download"), press()]);
  return {
    name: download.suggestedFilename(),
    mimeType: "application/octet-stream",
    buffer: readFileSync(await download.path()),
  };
}

inEverySize(() => {
  test("settings change how the next chat goes", async ({ chat, page, site, model }) => {
    await openSettings(chat);
    await page.getByRole("radio", { name: "Dark" }).check();
    await page.getByRole("radio", { name: "New line" }).check();
    await page.getByRole("combobox", { name: "Default model" }).click();
    await page.getByRole("option", { name: "Sage 2" }).click();
    await page.getByRole("textbox", { name: "Custom instructions" }).fill("Answer in Latin.");
    await chat.button("Save").click();
    await expect(page.getByText("Saved", { exact: true })).toBeVisible();

    await chat.open(site.app.url);
    await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
    await chat.composer.pressSequentially("One\nTwo");
    await chat.composer.press("Control+Enter");
    await expect(chat.prose).toHaveText("Fine.");
    expect(model.calls[0]).toMatchObject({
      model: "sage-2",
      messages: [{ content: expect.stringContaining("Latin") }, { content: "One\nTwo" }],
    });
  });

  test("a dropped export is imported; everything is exported, deleted and imported again", async ({
    chat,
    page,
  }) => {
    await openSettings(chat);
    const zone = page.getByLabel("Drop an export here");
    const text = JSON.stringify([
      chatGptConversation({ id: "c", title: "Brought along", texts: ["Hi", "Hello"] }),
    ]);
    const dataTransfer = await page.evaluateHandle((text) => {
      const dropped = new DataTransfer();
      dropped.items.add(new File([text], "conversations.json"));
      return dropped;
    }, text);
    await zone.dispatchEvent("drop", { dataTransfer });
    const reports = page.getByRole("list", { name: "Imports" }).getByRole("listitem");
    await expect(reports).toContainText(["1 imported, 0 skipped, 0 failed."]);

    const zip = await downloaded(page, () => page.getByRole("link", { name: "Export" }).click());
    await chat.button("Delete all chats").click();
    await chat.confirm("Delete them all");
    await page.waitForURL(/\/$/);
    await chat.alive();
    await chat.showSidebar();
    await expect(chat.history.getByRole("link")).toHaveCount(0);

    await openSettings(chat);
    await zone.setInputFiles(zip);
    await expect(reports.first()).toContainText(/parley-.*\.zip1 imported/);
    await chat.showSidebar();
    await chat.history.getByRole("link", { name: "Brought along" }).click();
    const markdown = await downloaded(page, () =>
      chat.chooseFromMenu("Chat options", "Export as Markdown"),
    );
    expect([markdown.name, String(markdown.buffer)]).toEqual([
      "Brought along.md",
      expect.stringContaining("Hello"),
    ]);
  });
});

test("deleting the account signs out and leaves nothing in the browser", async ({
  chat,
  page,
  device,
}) => {
  await chat.composer.fill("A draft");
  await openSettings(chat);
  await chat.button("Delete account").click();
  await chat.confirm("Delete it for good");
  await page.waitForURL(/sign-in/);
  expect([
    await page.evaluate(() => localStorage.length),
    (await device.fetch("/api/chats")).status,
  ]).toEqual([0, 401]);
});

test("the browser finds the app's manifest and icons in order", async ({ chat, page, context }) => {
  const { errors, data } = await (await context.newCDPSession(chat.page)).send(
    "Page.getAppManifest",
  );
  const { display, icons } = JSON.parse(data);
  expect([errors, display]).toEqual([[], "standalone"]);
  for (const { src, sizes } of icons) {
    const size = await page.evaluate(async (src) => {
      const { width, height } = await createImageBitmap(await (await fetch(src)).blob());
      return `${width}x${height}`;
    }, src);
    expect(size).toBe(sizes);
  }
});

test("a page takes no typing that it would lose, until it has come alive", async ({
  tab,
  page,
  device,
}) => {
  await tab.openEarly(`${device.url}/settings`);
  await expect(page.getByRole("textbox", { name: "Custom instructions" })).toBeDisabled();
  await expect(page.getByRole("radio", { name: "Dark" })).toBeDisabled();
});
