import { expect } from "@playwright/test";
import { onDatabase } from "../support/seed";
import { callAction } from "../support/server-actions";
import { NO_GITHUB, NO_MODEL } from "../support/site";
import { chatGptConversation } from "../transfer/read/exports";
import { inEverySize, test } from "./fixtures";
import { inspect } from "./inspect";

const ANSWER = `Use **binary search**: it halves the range at every step, so a million items take about 20 looks.

\`\`\`python
def find(items, wanted):
    low, high = 0, len(items)  # high is exclusive
    while low < high:
        middle = (low + high) // 2
        if items[middle] < wanted:
            low = middle + 1
        else:
            high = middle
    return low if items[low:low + 1] == [wanted] else "not found"
\`\`\`

### When it pays

| Items | One by one | Binary search |
| --- | --: | --: |
| 1,000 | 1,000 | 10 |
| 1,000,000 | 1,000,000 | 20 |

- The list must be *sorted* first.
- The [standard library](https://docs.python.org/3/library/bisect.html) has it as \`bisect_left\`.`;

const EARLIER = [
  ["Sourdough that will not rise", 0],
  ["Splitting the rent three ways", 1],
  ["A polite reminder about an invoice", 1],
  ["Why Postgres ignores my index", 4],
  ["Reading list on the history of maps", 5],
  ["Training plan for a first 10 km", 12],
];

/** By question, because a title may be asked for after the next chat has begun. */
const TITLES = {
  "How do I find an item in a sorted list quickly?": "Searching a sorted list",
  "Weather in Lisbon? And 3 nights at €118 plus two €42.50 tickets?": "A weekend in Lisbon",
  "How often do I feed a starter?": "Feeding a starter",
};

async function addEarlierChats(site, device) {
  site.model.title = (_, { messages: [, { content }] }) => TITLES[content] ?? content;
  for (const [title, daysAgo] of EARLIER) {
    site.model.says("The usual cause is simple, and there are three things worth checking first.");
    const reply = await device.ask(title);
    await onDatabase(
      site.app,
      (sql) =>
        sql`update chats set updated_at = now() - ${daysAgo} * interval '1 day' where id = ${reply.chatId}`,
    );
  }
}

inEverySize((size) => {
  test("the chat's screens are accessible and fit", async ({
    site,
    tab: chat,
    page,
    model,
    device,
  }) => {
    await addEarlierChats(site, device);
    await chat.open(site.app.url);
    await inspect(page, "home");

    model.says(ANSWER, {
      reasoning: "The list is sorted, so halving it is the natural answer.",
    });
    await chat.ask("How do I find an item in a sorted list quickly?");
    await expect(chat.reply.locator("pre span[style]").first()).toBeVisible();
    await chat.reply.getByText("Reasoning").click();
    await chat.questions.first().scrollIntoViewIfNeeded();
    await inspect(page, "markdown");

    await page.getByRole("link", { name: "New chat" }).click();
    await expect(chat.questions).toHaveCount(0);
    model.callsTool("getWeather", { place: "Lisbon" });
    model.callsTool("calculate", { expression: "3 * 118 + 2 * 42.5" });
    model.says(
      "Mild and mostly dry until **Wednesday**, so go early in the week. Three nights and two train tickets come to **€439**.",
    );
    await chat.ask("Weather in Lisbon? And 3 nights at €118 plus two €42.50 tickets?");
    await inspect(page, "tools");

    model.callsTool("getCurrentTime");
    model.callsTool("getWeather", { place: "Atlantis" });
    model.fails(401);
    await chat.ask("What time is it, and how is the weather in Atlantis?");
    model.says("One moment", { pauseAfter: 0 });
    await chat.send("Try once more");
    await expect(chat.reply).toContainText("Thinking");
    await inspect(page, "failure");

    await page.getByRole("combobox", { name: "Model" }).click();
    await inspect(page, "models");
    await page.keyboard.press("Escape");

    if (size === "phone") await chat.button("Open sidebar").click();
    await page.getByRole("button", { name: "Account" }).click();
    await inspect(page, "account");
    await page.keyboard.press("Escape");
    await chat.chooseFromMenu("Options for A weekend in Lisbon", "Delete");
    await expect(chat.button("Undo")).toBeVisible();
    await inspect(page, "deleted");

    await chat.open(`${site.app.url}/chats/no-such-chat`);
    await inspect(page, "no-chat");
  });

  test("branches, search, sharing and settings are accessible and fit", async ({
    site,
    tab: chat,
    page,
    model,
    device,
  }) => {
    test.slow();
    await addEarlierChats(site, device);
    await callAction(device, "savePreferencesAction", { suggestsFollowUps: true });
    await chat.open(site.app.url);
    model.suggestion = "How warm should the kitchen be?\nCan I use rye flour instead?";
    await chat.ask("How often do I feed a starter?");
    await chat.button("Edit question").click();
    await page
      .getByRole("textbox", { name: "Your question" })
      .fill("How often do I feed a sourdough starter?");
    await inspect(page, "editing");
    await chat.button("Send edit").click();
    await expect(chat.questions).toContainText("2/2");
    await expect(chat.reply).toHaveAttribute("aria-busy", "false");
    model.says(
      "Once a day on the counter, or **once a week** in the fridge. Keep 50 g, and add 50 g each of flour and water.",
    );
    await chat.button("Regenerate").click();
    await expect(chat.reply).toContainText("2/2");
    await chat.button("Good reply").click();
    await expect(page.getByRole("list", { name: "Follow-up" })).toBeVisible();
    await inspect(page, "branches");

    await chat.button("Chat options").click();
    await inspect(page, "chat-menu");
    await page.getByRole("menuitem", { name: "Pin" }).click();
    await chat.button("Share").click();
    await chat.button("Create link").click();
    const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
    await inspect(page, "share");
    await page.keyboard.press("Escape");

    model.says("About 24 °C is", { pauseAfter: 3 });
    await chat.button("How warm should the kitchen be?").click();
    await expect(chat.prose).toHaveText("About 24 °C");
    await chat.composer.fill("And in winter?");
    await chat.button("Queue message").click();
    await chat.composer.fill("One more thing");
    await inspect(page, "queue");

    await chat.search("");
    await inspect(page, "palette");
    await page.keyboard.type("sourd");
    await expect(page.getByRole("option")).toHaveCount(2);
    await inspect(page, "search");
    await page.keyboard.press("Escape");
    await page.keyboard.press("Control+/");
    await expect(page.getByRole("dialog", { name: "Keyboard shortcuts" })).toBeVisible();
    await inspect(page, "shortcuts");
    await page.keyboard.press("Escape");

    await chat.showSidebar();
    await chat.chooseFromMenu("Options for Why Postgres ignores my index", "Select");
    await inspect(page, "selecting");
    await chat.button("Archive selected").click();
    await chat.button("Archived chats").click();
    await expect(
      page.getByRole("navigation", { name: "Archived chats" }).getByRole("link"),
    ).toHaveCount(1);
    await inspect(page, "archive");

    await device.import("Dear diary");
    await device.import(
      JSON.stringify(
        ["Kept", "Empty"].map((id) =>
          chatGptConversation({ id, title: id, texts: id === "Kept" ? ["Hi"] : [] }),
        ),
      ),
    );
    await chat.open(`${site.app.url}/settings`);
    await inspect(page, "settings");
    await chat.button("Delete account").scrollIntoViewIfNeeded();
    await inspect(page, "settings-data");
    await chat.button("Delete account").click();
    await inspect(page, "delete-account");

    await chat.open(link);
    await inspect(page, "shared");
    await chat.open(`${site.app.url}/share/revoked`);
    await inspect(page, "no-link");
  });

  test("what a reply says about its troubles is accessible and fits", async ({
    ownSite,
    tab,
    page,
  }) => {
    const models = [
      { id: "swift-1" },
      { id: "sage-2", name: "Sage 2", context_length: 1200, supported_parameters: [] },
    ];
    const site = await ownSite({ models, FALLBACK_MODELS: "sage-2" });
    const { model } = site;
    await tab.enter(site);
    model.says("Tides are the daily rise and fall of the sea. ".repeat(90));
    await tab.ask("Explain how tides work.");

    model.fails(402);
    model.says("- [x] The Moon pulls on the near side\n- [ ] The far side is", {
      finish: "length",
    });
    await tab.ask("Why are there two a day?");
    await inspect(page, "notes");

    model.streams({ choices: [{ delta: { content: "Spring tides come when the Sun and" } }] });
    model.fails(500, "", { "retry-after": "600" });
    await tab.ask("And spring tides?");
    await inspect(page, "cut-off");

    model.fails(429, "", { "retry-after": "30" });
    await tab.button("Continue").click();
    await expect(tab.reply).toContainText("Trying again in 30 s");
    await inspect(page, "waiting-to-retry");
  });

  test("the pages around it are accessible and fit", async ({
    site,
    ownSite,
    tab,
    page,
    pageErrors,
  }) => {
    await tab.open(site.app.url);
    await inspect(page, "sign-in");
    await tab.open(`${site.app.url}/nowhere`);
    await inspect(page, "no-page");

    const { app } = await ownSite({ ...NO_GITHUB, ...NO_MODEL });
    await tab.open(`${app.url}/sign-in?error=Verification`);
    await inspect(page, "sign-in-link");
    await tab.open(app.ownerLink);
    await inspect(page, "first-run");

    expect(pageErrors).toEqual([]);
    await onDatabase(app, (sql) => sql`alter table chats rename to broken`);
    await tab.open(app.url);
    await expect(page.getByRole("heading")).toHaveText("This page could not be shown");
    await inspect(page, "error");
    await onDatabase(app, (sql) => sql`alter table broken rename to chats`);
    await tab.button("Try again").click();
    await expect(tab.composer).toBeVisible();
    pageErrors.length = 0;
  });
});
