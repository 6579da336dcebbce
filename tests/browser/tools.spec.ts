import { expect } from "@playwright/test";
import { test } from "./fixtures";

test("one question drives a search, two reads, a sum and a task, and looks the same after a reload", async ({
  site: { web },
  chat,
  page,
  model,
}) => {
  model.callsTool("searchWeb", { query: "caffeine in tea" });
  model.callsTool("readUrl", { url: `${web.url}/wiki/Green_tea` });
  model.callsTool("readUrl", { url: `${web.url}/wiki/Black_tea` });
  model.callsTool("calculate", { expression: "47 - 28" });
  model.callsTool("createTask", { title: "Buy green tea" });
  model.says("Green has 28 mg [1] and black 47 mg [2], so you save 19 mg.");
  await chat.ask("How much caffeine do I save with green tea? Remind me to buy some.");

  await expect(chat.reply).toContainText(
    /Searched Wikipedia.*Read “Green tea”.*Read “Black tea”.*19.*Buy green tea.*you save 19 mg/s,
  );
  await expect(chat.prose.getByRole("link", { name: "2" })).toHaveAttribute(
    "href",
    `${web.url}/wiki/Black_tea`,
  );
  await expect(chat.reply.getByRole("list", { name: "Sources" }).getByRole("link")).toHaveCount(2);
  await expect(chat.button("Regenerate")).toBeVisible();

  const before = await chat.reply.ariaSnapshot();
  await chat.open(page.url());
  await expect.poll(() => chat.reply.ariaSnapshot()).toBe(before);
  await page.getByRole("link", { name: "All tasks" }).click();
  await expect(page.getByRole("checkbox", { name: "Buy green tea" })).toBeVisible();
});

test("an approval survives a reload, and an answer in one tab shows in the other", async ({
  site: { web },
  chat,
  page,
  model,
}) => {
  const url = `${web.url}/wiki/Green_tea?from=chat`;
  model.callsTool("readUrl", { url });
  await chat.ask("Look it up");
  await chat.open(page.url());
  const card = page.getByRole("figure", { name: "Approval needed" });
  await expect(card).toContainText(url);
  await expect(chat.history.getByRole("img", { name: "Waiting for your approval" })).toBeVisible();

  model.says("It has 28 mg.");
  const other = await chat.newTab();
  await other.button("Approve").click();
  await expect(other.prose).toHaveText("It has 28 mg.");
  await page.bringToFront();
  await expect(chat.prose).toHaveText("It has 28 mg.", { timeout: 15_000 });
  await expect(card).toHaveCount(0);
  await chat.open(page.url());
  await expect(chat.replies).toHaveCount(1);
});

test("a queued message waits for an approval", async ({ site, chat, page, model }) => {
  const queued = Promise.withResolvers();
  model.callsTool("readUrl", { url: `${site.web.url}/wiki/Green_tea` });
  const turn = model.script.pop();
  model.does((answer) => queued.promise.then(() => turn(answer)));
  await chat.send("Look it up");
  await chat.composer.fill("And then?");
  await chat.button("Queue message").click();
  queued.resolve();
  await expect(chat.button("Approve")).toBeEnabled();
  await expect(page.getByRole("list", { name: "Queued messages" })).toBeVisible();
  await chat.button("Approve").click();
  await expect(chat.questions).toHaveCount(2);
  await expect(chat.replies.first()).toContainText("Read “Green tea”");
});

test("a call can be denied, or its tool always allowed until Settings takes that back", async ({
  site,
  chat,
  page,
  model,
}) => {
  const askToRead = (query) => {
    model.callsTool("readUrl", { url: `${site.web.url}/wiki/Green_tea?${query}` });
    return chat.ask("Look it up");
  };
  await askToRead("first");
  await chat.button("Deny").click();
  await expect(chat.reply).toContainText(/Reading a page was denied.*Fine\./s);
  await expect(chat.reply).toHaveAttribute("aria-busy", "false");

  await askToRead("second");
  await chat.button("Always allow this tool").click();
  await expect(chat.reply).toContainText(/Read “Green tea”.*Fine\./s);
  await expect(chat.reply).toHaveAttribute("aria-busy", "false");
  await askToRead("third");
  await expect(chat.prose).toHaveText("Fine.");

  await chat.open(`${site.app.url}/settings`);
  await chat.button("Ask again").click();
  await expect(page.getByRole("main")).not.toContainText("readUrl");
});

test("tasks are added, changed and finished on their page, and a due one reminds once", async ({
  site,
  chat,
  page,
}) => {
  await page.getByRole("link", { name: "Tasks" }).click();
  await page.getByRole("textbox", { name: "New task" }).fill("Water <b>plants</b>");
  await page.keyboard.press("Enter");
  await chat.button("Edit Water <b>plants</b>").click();
  await page.getByRole("list", { name: "Tasks" }).getByLabel("Due date").fill("2020-01-31");
  await chat.button("Save").click();
  await expect(page.getByRole("list", { name: "Tasks" })).toContainText(
    "Due since 31 Jan 2020, 09:00",
  );
  await expect(page.getByText("A task is due").first()).toBeVisible();

  const asked = page.waitForResponse("**/api/tasks/due");
  await chat.open(`${site.app.url}/tasks`);
  expect(await (await asked).json()).toEqual({ due: 1, hasNew: false });
  await chat.button("Edit Water <b>plants</b>").click();
  await page.getByRole("list", { name: "Tasks" }).getByLabel("Due time").fill("17:30");
  await chat.button("Save").click();
  await expect(page.getByText("Due since 31 Jan 2020, 17:30")).toBeVisible();
  await page.getByRole("checkbox").check();
  await chat.button("Delete Water <b>plants</b>").click();
  await chat.button("Delete").click();
  await expect(page.getByText("Nothing to do.")).toBeVisible();
});

test("an agent is made, picked in the composer, exported and imported", async ({
  chat,
  page,
  model,
}) => {
  await chat.chooseFromMenu("Agent: Assistant", "Manage agents");
  await chat.button("New agent").click();
  await page.getByRole("textbox", { name: "Name" }).fill("Critic");
  await page.getByRole("textbox", { name: "Instructions" }).fill("Rate films.");
  await page.getByRole("combobox", { name: "Model" }).selectOption("Sage 2");
  // Back leads to the list, and what was typed is still there on returning.
  await page.goBack();
  await chat.button("New agent").click();
  await page.getByRole("textbox", { name: "Starters" }).fill("Rate Alien");
  const schema = page.getByRole("textbox", { name: "Answer's schema" });
  await schema.fill('{"type": "objekt"}');
  await chat.button("Save agent").click();
  await expect(chat.alert).toContainText("not a usable JSON Schema");
  await schema.fill('{"type": "object", "required": ["stars"]}');
  await chat.button("Save agent").click();

  const download = page.waitForEvent("download");
  await chat.chooseFromMenu("Options for Critic", "Export as JSON");
  const file = await (await download).path();

  await page.getByRole("link", { name: "New chat" }).click();
  await chat.chooseFromMenu("Agent: Assistant", "Critic");
  model.says('{"stars": 5}');
  await chat.button("Rate Alien").click();
  await expect(page.getByRole("figure", { name: "Structured answer" })).toContainText("stars5");
  expect(model.calls[0]).toMatchObject({ model: "sage-2" });
  await chat.open(page.url());
  await expect(chat.reply).not.toContainText("{");

  await chat.chooseFromMenu("Agent: Critic", "Manage agents");
  await chat.pick("Import", file);
  await expect(page.getByRole("link", { name: "Chat with Critic" })).toHaveCount(2);
});
