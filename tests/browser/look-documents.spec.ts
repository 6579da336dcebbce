import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { pdfOf, picture } from "../files/made";
import { ROOT } from "../support/parley";
import { inEverySize, test } from "./fixtures";
import { inspect } from "./inspect";

const LETTER =
  "# Opening hours\n\nFrom **Monday** the shop opens at eight.\n\n- Opening: 8 to 12\n- Midday: 12 to 16\n- Closing: 16 to 20";
const CODE =
  "def hours(shifts):\n    # Each shift is four hours.\n    return 4 * len([s for s in shifts if s != 'off'])";
const DRAWING =
  '<svg role="img" aria-label="A sun" width="200" viewBox="0 0 10 10"><circle cx="5" cy="5" r="4" fill="orange"/></svg>';

inEverySize((size) => {
  test("files and documents are accessible and fit", async ({
    site,
    chat,
    page,
    model,
    device,
  }) => {
    test.slow();
    const panel = page.getByRole("region", { name: "Document", exact: true });
    const files = {
      "shop.png": await picture(600, 400).png().toBuffer(),
      "rota.csv": readFileSync(`${ROOT}/examples/shift-planner/rota.csv`),
      "Staff handbook, third edition.pdf": Buffer.from(pdfOf(["Be on time."])),
      "photo.jpg": Buffer.from("\0\0\0\x18ftypheic"),
    };
    await chat.pick(
      "Attach files",
      ...Object.entries(files).map(([name, buffer]) => ({ name, buffer, mimeType: "" })),
    );
    await expect(chat.alert).toContainText("HEIC", { timeout: 30_000 });
    await inspect(page, "attaching");

    model.title = "Planning the week";
    model.callsTool("queryTable", { title: "rota", groupBy: ["Closing"] });
    model.says("Dev closes most often, three times a week.");
    await chat.ask("Who closes most often?");
    await chat.reply.locator("summary").click();
    await inspect(page, "attached");
    await chat.questions.getByRole("button", { name: "rota.csv" }).click();
    await panel.getByRole("gridcell", { name: "Carmen" }).first().dblclick();
    await inspect(page, "grid");
    await page.keyboard.press("Escape");

    async function write(name, input, ready) {
      if (size === "phone") await chat.button("Close document").click();
      model.callsTool(name, input);
      await chat.send(`Now the ${input.title}`);
      await expect(ready).toBeVisible();
      await device.finished(chat);
    }
    await write(
      "createDocument",
      { title: "Notice", content: LETTER },
      panel.getByText("Version 1"),
    );
    await inspect(page, "document");
    await write(
      "updateDocument",
      { title: "Notice", edits: [{ find: "eight", replace: "seven" }] },
      panel.getByText("seven"),
    );
    await chat.button("Versions").click();
    await expect(panel.getByRole("insertion")).toBeVisible();
    await inspect(page, "versions");
    await write(
      "createDocument",
      { title: "hours.py", kind: "code", language: "python", content: CODE },
      panel.locator(".cm-line span").first(),
    );
    await inspect(page, "editor");
    await write(
      "createDocument",
      { title: "Logo", kind: "svg", content: DRAWING },
      panel.locator("iframe").contentFrame().getByRole("img"),
    );
    await inspect(page, "preview");
    await chat.button("This chat's documents").click();
    await inspect(page, "chat-documents");

    const { url } = await device.share(chat);
    await chat.open(`${site.app.url}/documents`);
    await inspect(page, "documents");
    await chat.open(url);
    await page.locator("summary", { hasText: "rota.csv" }).click();
    await page.getByRole("grid").scrollIntoViewIfNeeded();
    await inspect(page, "shared-documents");
  });
});
