import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { longReport, picture, zipOf } from "../files/made";
import { serve } from "../support/loopback";
import { ROOT } from "../support/parley";
import { callAction } from "../support/server-actions";
import { test as base, PHONE } from "./fixtures";

const test = base.extend({
  panel: ({ page }, use) => use(page.getByRole("region", { name: "Document", exact: true })),
});

const file = (name, content) => ({
  name,
  mimeType: "application/octet-stream",
  buffer: Buffer.from(content),
});

/** A large file is picked from the disk, because handing its bytes to the page takes seconds. */
function saved(name, content) {
  const path = test.info().outputPath(name);
  writeFileSync(path, content);
  return path;
}

/** Pastes or drops as a browser does. */
function handOver(target, type, { name, content, text }) {
  return target.evaluate(
    (element, { type, name, content, text }) => {
      const data = new DataTransfer();
      if (text) data.setData("text/plain", text);
      else data.items.add(new File([content], name));
      const options = { bubbles: true, cancelable: true, clipboardData: data, dataTransfer: data };
      element.dispatchEvent(
        type === "paste" ? new ClipboardEvent(type, options) : new DragEvent(type, options),
      );
    },
    { type, name, content, text },
  );
}

test("files are picked, dropped and pasted, outlive a reload, and stay with an edited question", async ({
  chat,
  page,
  model,
}) => {
  await chat.pick(
    "Attach files",
    file("cat.png", await picture().png().toBuffer()),
    file("wrong.txt", "Wrong"),
  );
  await handOver(chat.composer, "drop", { name: "dropped.txt", content: "Dropped words" });
  await handOver(chat.composer, "paste", { name: "pasted.txt", content: "Pasted words" });
  const files = page.getByRole("list", { name: "Files" });
  await expect(files).toHaveText(
    /cat.png Image.*wrong.txt Text.*dropped.txt Text.*pasted.txt Text/,
  );
  await chat.button("Remove wrong.txt").click();
  await chat.composer.fill("What are these?");
  await chat.open(page.url());
  await expect(files.getByRole("listitem")).toHaveCount(3);
  await chat.ask("What are these?");
  await expect(files).toHaveCount(0);
  await expect(chat.questions.getByRole("img", { name: "cat.png" })).toHaveJSProperty(
    "naturalWidth",
    40,
  );

  await chat.button("Edit question").click();
  await page.getByRole("textbox", { name: "Your question" }).fill("Describe these");
  await chat.button("Send edit").click();
  await expect.poll(() => model.calls.length).toBe(2);
  expect(JSON.stringify(model.lastPrompt)).toMatch(
    /image_url.*Dropped words.*Pasted words.*Describe these/,
  );
});

test("a refused file leaves the draft and its other files, and a long paste can become one", async ({
  chat,
  model,
}) => {
  const long = "A long line.\n".repeat(400);
  await chat.composer.fill(`Sum this up: ${long}`);
  await handOver(chat.composer, "paste", { text: long });
  await chat.button("Attach as a file").click();
  await chat.pick(
    "Attach files",
    saved("bomb.docx", await zipOf({ "word/document.xml": Buffer.alloc(30 * 2 ** 20) })),
    saved("cut.pdf", longReport().slice(0, 9000)),
    saved("huge.txt", Buffer.alloc(26 * 2 ** 20, "a")),
  );
  await expect(chat.alert).toHaveText(
    /huge.txt.*25 MB.*\nbomb.docx.*times its size.*\ncut.pdf.*ends too early/,
  );
  await expect(chat.composer).toHaveValue("Sum this up: ");
  await chat.ask("Sum this up");
  expect(model.lastPrompt[0][1]).toContain(long.trim());
});

test("a citation opens a PDF's text at its page", async ({ chat, page, model }) => {
  await chat.pick(
    "Attach files",
    file(`${"A very long name, ".repeat(8)}report.pdf`, longReport()),
  );
  await expect(page.getByRole("list", { name: "Files" })).toContainText("PDF", { timeout: 30_000 });
  model.callsTool("searchDocuments", { query: "lighthouse key" });
  model.says("In locker 4417 [1].");
  await chat.ask("Where is the key?");
  const source = chat.reply
    .getByRole("list", { name: "Sources" })
    .getByRole("link", { name: /report.pdf Page 250$/ });
  await expect(source.getByText("Page 250")).toBeInViewport({ ratio: 1 });
  const right = async (element) => element.boundingBox().then(({ x, width }) => x + width);
  expect(await right(chat.questions.getByRole("button", { name: "report.pdf" }))).toBeCloseTo(
    await right(chat.questions.getByRole("list", { name: "Attachments" })),
    0,
  );
  await page.goto(await source.getAttribute("href"));
  await expect(page.getByText("[Page 250]")).toBeInViewport();
});

/** Streams a call's input, and holds halfway until what this returns is called. */
function writesSlowly(model, name, input) {
  const pause = Promise.withResolvers();
  const text = JSON.stringify(input);
  model.does(async (answer) => {
    answer.delta({
      tool_calls: [{ index: 0, id: "call", function: { name, arguments: text.slice(0, -12) } }],
    });
    await pause.promise;
    answer.delta({ tool_calls: [{ index: 0, function: { arguments: text.slice(-12) } }] });
    answer.finish("tool_calls");
  });
  return pause.resolve;
}

const PLAN = { title: "Plan", kind: "markdown", content: "# Friday\n\nBuy tea, and then go home." };

test("a document streams into the panel, is edited, compared and restored", async ({
  chat,
  page,
  model,
  panel,
}) => {
  const scripts = [];
  page.on(
    "response",
    (response) => response.url().endsWith(".js") && scripts.push(response.text()),
  );
  const goOn = writesSlowly(model, "createDocument", PLAN);
  await chat.send("Plan my Friday");
  await expect(panel).toContainText(/Writing….*Friday.*Buy tea/s);
  goOn();
  await expect(panel).toContainText(/Version 1.*then go home\./s);
  expect((await Promise.all(scripts)).join().includes("cm-scroller")).toBe(false);

  const width = async () => (await panel.boundingBox()).width;
  const before = await width();
  await panel.getByRole("separator").press("ArrowLeft");
  expect(await width()).toBeGreaterThan(before);

  await panel.getByRole("radio", { name: "Edit" }).check();
  await panel.getByRole("textbox").press("Control+End");
  await page.keyboard.type(" Sleep?");
  model.callsTool("readDocument", { title: "Plan" });
  await chat.ask("Read it");
  expect(model.lastPrompt.at(-1)[1]).toContain("go home. Sleep?");

  await chat.button("Versions").click();
  await expect(panel.getByRole("insertion")).toHaveText("Buy tea, and then go home. Sleep?");
  await expect(panel.getByRole("deletion")).toHaveText("Buy tea, and then go home.");
  await panel.getByRole("combobox", { name: "Version" }).selectOption("1");
  await chat.button("Restore").click();
  await expect(panel.getByRole("textbox")).toHaveText(/go home\.$/);
  const download = page.waitForEvent("download");
  await panel.getByRole("link", { name: "Download" }).click();
  expect([
    (await download).suggestedFilename(),
    readFileSync(await (await download).path(), "utf8"),
  ]).toEqual(["Plan.md", PLAN.content]);

  writesSlowly(model, "createDocument", { ...PLAN, title: "Essay" });
  await chat.send("Now an essay");
  await expect(panel).toContainText("Writing…");
  await chat.button("Stop").click();
  await expect(panel).toContainText("That document was not saved.");
  await expect(chat.reply).toContainText("What was written, but not saved");

  await page.getByRole("link", { name: "Documents" }).click();
  await chat.button("Delete Plan").click();
  await chat.button("Delete").click();
  await expect(page.getByText("No documents yet.")).toBeVisible();
});

test("edits that meet a newer version are kept, through a reload, until the user decides", async ({
  chat,
  page,
  model,
  panel,
  device,
}) => {
  model.callsTool("createDocument", {
    title: "main.py",
    kind: "code",
    language: "python",
    content: "x = 1",
  });
  await chat.ask("Write it");
  await page.route("**/api/documents/*", (route) =>
    route.request().method() === "PUT" ? route.abort() : route.continue(),
  );
  await panel.getByRole("textbox").fill("x = 'mine'");
  await page.keyboard.press("Control+s");
  await expect(panel.getByRole("alert")).toContainText("kept in this browser");
  await device.save((await device.documents(chat))[0], "x = 'theirs'");
  await page.unrouteAll();

  await chat.open(page.url());
  await chat.reply.getByRole("button", { name: "main.py" }).click();
  await expect(panel.getByRole("textbox")).toHaveText("x = 'mine'");
  await chat.button("Keep mine").click();
  await expect(panel.getByRole("status")).toHaveText("Version 3");
  expect(await device.documents(chat)).toMatchObject([{ content: "x = 'mine'" }]);
});

test("a page runs in its preview, with no network and no way to our origin", async ({
  chat,
  page,
  model,
  panel,
  pageErrors,
}) => {
  const requests = [];
  const outside = await serve(({ url }, response) => requests.push(url.pathname) && response.end());
  const content = `<img src="${outside.url}/image"><link rel="stylesheet" href="${outside.url}/style"><p id="out"></p>
    <form action="${outside.url}/form" onsubmit="out.textContent = 'Submitted'"><button>Add</button></form>
    <button onclick="location = '${outside.url}/away'">Leave</button>
    <script>
      const tries = [() => parent.document.title, () => document.cookie, () => localStorage.length, () => fetch("/api/chats"), () => fetch("${outside.url}/fetch"), () => new RTCPeerConnection()];
      Promise.allSettled(tries.map(async (attempt) => attempt())).then((all) => { out.textContent = all.map(({ status }) => status).join(); });
    </script>`;
  model.callsTool("createDocument", { title: "Page", kind: "html", content });
  await chat.ask("Make a page");
  const frame = panel.locator("iframe").contentFrame();
  await expect(frame.locator("#out")).toHaveText(Array(6).fill("rejected").join());
  await frame.getByRole("button", { name: "Add" }).click();
  await expect(frame.locator("#out")).toHaveText("Submitted");
  const refused = page.waitForEvent("console", (message) => message.text().includes("Framing"));
  await frame.getByRole("button", { name: "Leave" }).click();
  await refused;
  await chat.button("This chat's documents").click();
  await panel.getByRole("button", { name: "Page" }).click();
  const blocked = page.waitForEvent("console", (message) => message.text().includes("form-action"));
  await frame.locator("form").evaluate((form) => form.submit());
  await blocked;
  outside.close();
  expect(requests).toEqual([]);
  pageErrors.length = 0;

  const wide = '<svg width="1200"><circle cx="1150" cy="300" r="40"/></svg>';
  model.callsTool("createDocument", { title: "Wide", kind: "svg", content: wide });
  await chat.ask("Draw");
  await expect(frame.locator("circle")).toBeInViewport({ ratio: 0.9 });
  // The blocked form is reported twice, and the second report may come late.
  expect(pageErrors.splice(0).filter((error) => !error.includes(outside.url))).toEqual([]);
});

test("a grid of 50,000 rows draws only what is in view, and sorts and edits by keyboard", async ({
  chat,
  page,
  panel,
  device,
}) => {
  const rows = Array.from(
    { length: 50_000 },
    (_, index) => `Item ${index + 1},${(index * 7) % 50_000},${["Open", "Paid"][index % 2]}`,
  );
  await chat.pick("Attach files", file("big.csv", ["Item,Price,State", ...rows].join("\n")));
  await expect(page.getByRole("list", { name: "Files" })).toContainText("Table", {
    timeout: 30_000,
  });
  await chat.ask("Here");
  await chat.questions.getByRole("button", { name: "big.csv" }).click();
  const grid = panel.getByRole("grid");
  await grid.press("Control+End");
  await expect(grid.getByRole("gridcell", { name: "Item 50000" })).toBeInViewport();
  expect(await grid.getByRole("row").count()).toBeLessThan(70);

  for (const key of ["Control+Home", "ArrowRight", "Enter", "Enter", "ArrowDown"])
    await page.keyboard.press(key);
  await expect(grid.getByRole("row").nth(1)).toHaveText("42858Item 4285849999Paid");
  for (const key of ["1", "2", "Tab", "Enter"]) await page.keyboard.press(key);
  await expect(grid.getByRole("option")).toHaveText(["Open", "Paid"]);
  for (const key of ["ArrowDown", "Enter"]) await page.keyboard.press(key);
  await chat.button("Add row").click();
  await page.keyboard.type("Last\n");
  await expect(panel.getByRole("status")).toHaveText("Version 5", { timeout: 30_000 });
  const lines = (await device.documents(chat))[0].content.split("\n");
  expect([lines[42_858], lines.at(-1)]).toEqual(["Item 42858,12,Open", "Last,,"]);
});

test("a grid takes a spreadsheet's habits, and takes back what it cannot save", async ({
  chat,
  page,
  context,
  model,
  panel,
  device,
}) => {
  const content = "Name,Hours\nAlice,1\nAlice,2";
  model.callsTool("createDocument", { title: "Staff", kind: "table", content });
  await chat.ask("Make a table");
  const grid = panel.getByRole("grid");
  const cells = grid.getByRole("gridcell");
  await grid.focus();

  await context.setOffline(true);
  await page.keyboard.type("Zed\nYan\n");
  await expect(page.getByText("“Yan” was not saved")).toBeVisible();
  await expect(cells).toHaveText(["Alice", "1", "Alice", "2"]);
  await context.setOffline(false);

  for (const key of ["ArrowUp", "A", "l", "ArrowDown", "B", "o", "ArrowRight"])
    await page.keyboard.press(key);
  await expect(cells).toHaveText(["Al", "1", "Bo", "2"]);
  await handOver(grid, "paste", { text: '7\t"Two\r\nlines"\r\n8\tLate\r\n' });
  await grid.getByRole("columnheader", { name: "Column 3" }).click();
  await chat.button("Rename column").click();
  await grid.getByRole("textbox").fill("Note");
  await page.keyboard.press("Enter");
  await expect(panel.getByRole("status")).toHaveText("Version 5");
  expect(await device.documents(chat)).toMatchObject([
    { content: 'Name,Hours,Note\nAl,1,\nBo,7,"Two\nlines"\n,8,Late' },
  ]);
});

test("the shift planner answers from the rota as it now is, and changes the cell in view", async ({
  site,
  chat,
  page,
  model,
  panel,
}) => {
  const example = (name) => join(ROOT, "examples/shift-planner", name);
  await chat.open(`${site.app.url}/agents`);
  await chat.pick("Import", example("agent.json"));
  await chat.chooseFromMenu("Options for Shift planner", "Files");
  await chat.pick("Add files", example("staff.csv"), example("rota.csv"));
  await expect(page.getByRole("list", { name: "Files" })).toHaveText(
    /staff.csv Table.*rota.csv Table/,
  );
  await page.keyboard.press("Escape");
  await page.getByRole("link", { name: "Chat with Shift planner" }).click();
  await chat.button("Documents").click();
  await panel.getByRole("button", { name: "rota.csv" }).click();

  const thursday = panel.getByRole("row", { name: "Thursday" });
  await thursday.getByRole("gridcell", { name: "Bao" }).dblclick();
  await panel.getByRole("option", { name: "Carmen" }).waitFor();
  await panel.getByRole("textbox", { name: "Midday" }).fill("Elif");
  await page.keyboard.press("Enter");

  // The script only follows the agent's instructions: every name comes from what the tools return.
  let free;
  let row;
  model.callsTool("queryTable", {
    title: "rota.csv",
    where: [{ column: "Day", value: "Thursday" }],
  });
  model.callsTool("queryTable", {
    title: "staff.csv",
    where: [{ column: "Day off", op: "!=", value: "Thursday" }],
  });
  model.does((answer, { messages }) => {
    const [rota, staff] = messages
      .filter(({ role }) => role === "tool")
      .map(({ content }) => JSON.parse(content).rows);
    [[row]] = rota;
    free = staff.map(([, name]) => name).filter((name) => !rota[0].includes(name));
    return answer.say(`${free.join(" and ")} is free.`);
  });
  await chat.ask("Who is free on Thursday?");
  await expect(chat.prose).toHaveText("Bao is free.");

  model.callsTool("updateDocument", {
    title: "rota.csv",
    cells: [{ row, column: "Closing", value: free[0] }],
  });
  await chat.ask("Put them on closing");
  await expect(thursday.getByRole("gridcell")).toHaveText(["Thursday", "Amara", "Elif", "Bao"]);
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("a document is a sheet over the chat, and a link's reader can open it", async ({
    chat,
    page,
    model,
    panel,
    device,
  }) => {
    model.callsTool("createDocument", PLAN);
    await chat.send("Plan my Friday");
    await expect(panel).toContainText("Version 1");
    await expect(chat.composer).toBeHidden();
    await chat.button("Close document").click();
    await expect(chat.prose).toHaveText("Fine.");
    await page.waitForFunction(() => !history.state.isPanel);

    await page.getByRole("button", { name: PLAN.title }).last().tap();
    await expect(panel).toBeVisible();
    const address = page.url();
    await page.goBack();
    await expect(panel).toBeHidden();
    await expect(chat.prose).toHaveText("Fine.");
    expect(page.url()).toBe(address);

    await device.finished(chat);
    const [{ id }] = await device.documents(chat);
    await chat.open((await device.share(chat)).url);
    await chat.reply.getByRole("button", { name: PLAN.title }).tap();
    await expect(page.getByRole("heading", { name: "Friday", exact: true })).toBeInViewport();

    await callAction(device, "deleteDocumentAction", { id });
    await chat.open(page.url());
    await chat.reply.getByRole("button", { name: PLAN.title }).dblclick();
    await expect(page.getByText("That document is not in this link")).toHaveCount(1);
  });
});
