import { expect } from "@playwright/test";
import { addMessages } from "../support/seed";
import { callAction } from "../support/server-actions";
import { until } from "../support/until";
import { inEverySize, test } from "./fixtures";

const bubbles = (chat) => chat.questions.locator("p");

inEverySize(() => {
  test("edits and new replies are branches, which survive a reload and remember their place", async ({
    chat,
    page,
    model,
  }) => {
    await chat.ask("One");
    model.says("Older");
    await chat.ask("Two");
    model.says("By Sage");
    await chat.reply
      .getByRole("combobox", { name: "another model" })
      .or(chat.reply.getByRole("button", { name: "another model" }))
      .click();
    await page.getByRole("option", { name: "Sage 2" }).click();
    await expect(chat.reply).toContainText(/By Sage.*2\/2.*Sage 2.*18 tokens · \d\.\d s/);
    await chat.reply.getByRole("button", { name: "Previous branch" }).click();
    await expect(chat.prose).toHaveText("Older");

    await chat.button("Edit question").first().click();
    await page.getByRole("textbox", { name: "Your question" }).fill("One, edited");
    await chat.button("Send edit").click();
    await expect(chat.prose).toHaveText("Fine.");
    expect(model.lastPrompt).toEqual([["user", "One, edited"]]);

    await chat.open(page.url());
    await expect(chat.questions).toContainText(["2/2"]);
    await chat.button("Previous branch").click();
    await expect(bubbles(chat)).toHaveText(["One", "Two"]);
    await expect(chat.prose).toHaveText("Older");
  });

  test("a chat forked at a question can be answered anew, and the original stays", async ({
    chat,
    page,
    model,
    device,
  }) => {
    await chat.ask("One");
    await chat.ask("Two");
    const original = { chatId: chat.chatId };
    await chat.questions.first().getByRole("button", { name: "Fork from here" }).click();
    await expect(page.getByRole("heading", { level: 1 })).toContainText("Fork of");
    model.says("Anew");
    await chat.button("Get a reply").click();
    await expect(chat.prose).toHaveText("Anew");
    expect(await device.transcript(original)).toEqual(["One", "Fine.", "Two", "Fine."]);
  });

  test("a reply is rated with a comment, and a suggestion sends itself", async ({
    tab: chat,
    page,
    device,
  }) => {
    await callAction(device, "savePreferencesAction", { suggestsFollowUps: true });
    await chat.open(device.url);
    await chat.ask("Hi");
    await chat.button("Bad reply").click();
    await page.getByRole("textbox", { name: "Comment" }).fill("Too short");
    await chat.button("Save comment").click();
    await expect
      .poll(async () => (await device.finished({ chatId: chat.chatId })).metadata.feedback)
      .toEqual({ rating: "down", comment: "Too short" });

    await chat.open(page.url());
    await expect(chat.button("Bad reply")).toHaveAttribute("aria-pressed", "true");
    await chat.button("Why is that?").click();
    await expect(bubbles(chat)).toHaveText(["Hi", "Why is that?"]);
  });

  test("messages typed during a reply wait through a reload, and go in order", async ({
    chat,
    page,
    model,
  }) => {
    const turn = model.says("One two", { pauseAfter: 1 });
    await chat.send("First");
    await expect(chat.prose).toHaveText("One");
    for (const text of ["Second", "Dropped", "Third"]) {
      await chat.composer.fill(text);
      await chat.button("Queue message").click();
    }
    await chat.button("Remove from queue").nth(1).click();
    await chat.open(page.url());
    const queued = page.getByRole("list", { name: "Queued messages" }).getByRole("listitem");
    await expect(queued).toHaveText([/Second/, /Third/]);

    turn.goOn();
    await expect(bubbles(chat)).toHaveText(["First", "Second", "Third"]);
    await expect(queued).toHaveCount(0);
    await until(() => model.calls[2]?.closed);
    expect(model.lastPrompt).toHaveLength(5);
  });

  test("older messages load on scrolling up, without a jump", async ({
    tab: chat,
    page,
    site,
    device,
  }) => {
    const reply = await device.ask("The very first");
    await addMessages(site.app, reply, 120);
    await chat.open(`${site.app.url}/chats/${reply.chatId}`);
    await expect(page.getByText("Message 120")).toBeInViewport();
    await expect(chat.questions).toHaveCount(25);

    const held = Promise.withResolvers();
    await page.route("**/api/chats/*cursor=*", (route) =>
      held.promise.then(() => route.continue()),
    );
    const scroller = page.locator("main [data-scroller]");
    await scroller.evaluate((element) => element.scrollTo(0, 0));
    const top = page.getByText("Message 71", { exact: true });
    await expect(chat.button("Jump to the end")).toBeVisible();
    const before = await top.boundingBox();
    held.resolve();
    await expect(chat.questions).toHaveCount(50);
    expect(Math.abs((await top.boundingBox()).y - before.y)).toBeLessThan(1);

    await scroller.evaluate((element) => element.scrollTo(0, 0));
    await expect(bubbles(chat).first()).toHaveText("The very first");
  });
});

test("a queued message is sent even if its chat has been left, and each chat keeps its own draft", async ({
  chat,
  page,
  model,
}) => {
  const turn = model.says("One two", { pauseAfter: 1 });
  await chat.send("First");
  await expect(chat.prose).toHaveText("One");
  await chat.composer.fill("Queued");
  await page.keyboard.press("Enter");
  await chat.composer.fill("A draft");
  await page.getByRole("link", { name: "New chat" }).click();
  await expect(chat.composer).toHaveValue("");

  turn.goOn();
  await until(() => model.calls[1]?.closed);
  await chat.history.getByRole("link").click();
  await expect(bubbles(chat)).toHaveText(["First", "Queued"]);
  await expect(chat.composer).toHaveValue("A draft");
});

test("an edit that is refused stays in its box", async ({ chat, page }) => {
  await chat.ask("One");
  await page.route("**/api/chat", (route) => route.abort());
  await chat.composer.press("ArrowUp");
  await page.keyboard.type(", edited\n");
  await expect(page.getByText("The edit was not sent")).toBeVisible();
  await expect(page.getByRole("textbox", { name: "Your question" })).toHaveValue("One, edited");
  await expect(chat.prose).toHaveText("Fine.");
});

test("a whole conversation can be had by keyboard", async ({ chat, page, model }) => {
  await page.emulateMedia({ reducedMotion: "no-preference" });
  const { keyboard } = page;
  const tabBackTo = async (control) => {
    for (
      let presses = 0;
      presses < 30 && !(await control.evaluate((each) => each === document.activeElement));
      presses++
    )
      await keyboard.press("Shift+Tab");
    await expect(control).toBeFocused();
  };
  model.says("One two", { pauseAfter: 1 });
  await keyboard.type("About otters\n");
  await expect(chat.prose).toHaveText("One");
  await keyboard.press("Escape");
  await expect(chat.reply).toContainText("Stopped");

  await tabBackTo(chat.button("Regenerate"));
  await keyboard.press("Enter");
  await expect(chat.reply).toContainText(/Fine.*2\/2/);
  await tabBackTo(chat.button("Previous branch"));
  await keyboard.press("Enter");
  await expect(chat.prose).toHaveText("One");
  await expect(chat.button("Previous branch")).toBeFocused();

  await keyboard.press("?");
  await expect(page.getByRole("dialog", { name: "Keyboard shortcuts" })).toBeVisible();
  await keyboard.press("Escape");
  await keyboard.press("Shift+Escape");
  await expect(chat.composer).toBeFocused();
  await keyboard.press("Control+Shift+O");
  await expect(chat.questions).toHaveCount(0);
  await keyboard.press("Control+k");
  await keyboard.type("otter\n");
  await expect(bubbles(chat)).toHaveText(["About otters"]);
});

test("Enter that confirms an input method's candidate does nothing in any field", async ({
  chat,
  page,
  model,
}) => {
  await chat.ask("One");
  const fields = [
    [
      () => chat.button("Edit question").click(),
      page.getByRole("textbox", { name: "Your question" }),
    ],
    [() => chat.button("Good reply").click(), page.getByRole("textbox", { name: "Comment" })],
    [
      () => chat.chooseFromMenu("Options for", "Rename"),
      page.getByRole("textbox", { name: "Chat title" }),
    ],
    [
      () => page.getByRole("combobox", { name: "Model", exact: true }).click(),
      page.getByRole("combobox", { name: "Search models" }),
    ],
    [() => chat.button("Search").click(), page.getByRole("combobox", { name: "Search chats" })],
  ];
  for (const [open, field] of fields) {
    await open();
    await field.fill("s");
    for (const isComposing of [true, false])
      await field.dispatchEvent("keydown", { key: "Enter", keyCode: 229, which: 229, isComposing });
    await field.pressSequentially("w", { delay: 400 });
    await expect(field).toHaveValue("sw");
    await field.press("Escape");
  }
  expect(model.calls).toHaveLength(1);
});

test("replies are read aloud and drafts dictated, through the browser's speech", async ({
  chat,
  page,
  model,
}) => {
  // A browser without a sound card has the interfaces, but no voice and no microphone.
  await using _ = await page.addInitScript(() => {
    window.spoken = [];
    speechSynthesis.speak = ({ text }) => window.spoken.push(text);
    window.SpeechRecognition = class {
      start() {
        this.onresult({
          resultIndex: 0,
          results: [Object.assign([{ transcript: " by voice" }], { isFinal: true })],
        });
      }
      stop() {
        this.onend();
      }
      abort() {}
    };
  });
  await chat.open(page.url());
  await chat.composer.fill("Partly");
  await chat.button("Dictate").click();
  await expect(chat.composer).toHaveValue("Partly by voice");
  await chat.button("Dictate").click();
  await expect(chat.button("Dictate")).toHaveAttribute("aria-pressed", "false");

  model.says("Use **this**. It works.\n\n```js\nunspoken()\n```");
  await chat.ask("Go");
  await chat.button("Read aloud").click();
  await chat.button("Stop reading").click();
  expect(await page.evaluate(() => window.spoken)).toEqual(["Use this.", "It works."]);
});

test("Print lays the whole chat out on pages, with nothing around it", async ({
  tab: chat,
  page,
  site,
  device,
}) => {
  const reply = await device.ask("The very first");
  await addMessages(site.app, reply, 120);
  await chat.open(`${site.app.url}/chats/${reply.chatId}`);
  // The real dialog would hold the page until someone closes it.
  await page.evaluate(() => {
    window.print = () => document.body.setAttribute("data-printed", "");
  });
  await chat.chooseFromMenu("Chat options", "Print");
  await expect(page.locator("[data-printed]")).toBeAttached();

  await page.emulateMedia({ media: "print", colorScheme: "dark" });
  await expect(chat.questions).toHaveCount(61);
  await expect(page.getByRole("button")).toHaveCount(0);
  await expect(chat.composer).toBeHidden();
  await expect(page.locator("html")).toHaveCSS("color-scheme", "light");
  expect((await page.pdf()).toString("latin1").match(/\/Type \/Page\b/g).length).toBeGreaterThan(4);
});
