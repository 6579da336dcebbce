import { expect } from "@playwright/test";
import { githubAccount } from "../support/github";
import { freePort } from "../support/loopback";
import { BOSS, NO_MODEL } from "../support/site";
import { inEverySize, test } from "./fixtures";
import { inspect } from "./inspect";

const used = (input, output, cost) => ({
  usage: { prompt_tokens: input, completion_tokens: output, cost },
});

inEverySize(() => {
  test("from a bare start, the owner connects a provider and approves a user, who then hits a budget", async ({
    ownSite,
    tab: owner,
    page,
    browser,
    viewport,
  }) => {
    test.slow();
    const site = await ownSite({ ...NO_MODEL, ALLOWED_USERS: "" });
    const { app, model } = site;
    const field = (name) => page.getByLabel(name).filter({ visible: true });
    const goTo = async (name) => {
      await page.getByRole("navigation", { name: "Admin" }).getByRole("link", { name }).click();
      await expect(page.getByRole("link", { name, exact: true })).toHaveAttribute(
        "aria-current",
        "page",
      );
    };

    await owner.open(app.ownerLink);
    await page.getByRole("combobox", { name: "Provider" }).selectOption("vLLM");
    await field("Address").fill(`http://127.0.0.1:${await freePort()}/v1`);
    await owner.button("Test connection").click();
    await expect(owner.alert).toContainText("vLLM could not be reached");
    await field("Address").fill(`${model.url}/v1`);
    await owner.button("Test connection").click();
    await expect(page.getByText("It answers, with 2 chat models.")).toBeVisible();
    await inspect(page, "connect");
    await owner.button("Connect").click();
    await expect(page.getByRole("heading", { name: "Connect a model" })).toBeHidden();
    model.wholeUsage = used(40, 10, 0.01).usage;
    model.says("Hello, owner.", used(900, 100, 0.24));
    await owner.ask("Hello");
    await expect(owner.prose).toHaveText("Hello, owner.");

    const sam = await owner.stranger(
      browser,
      { viewport, timezoneId: "UTC", reducedMotion: "reduce" },
      app.url,
    );
    const account = githubAccount({ login: "sam" });
    await sam.signIn(site, account);
    await expect(sam.page.getByText("Waiting to be let in")).toBeVisible();
    await inspect(sam.page, "waiting");
    await sam.button("Sign out").click();
    await sam.page.waitForURL(/sign-in/);
    await sam.signIn(site, account);

    await owner.open(`${app.url}/admin`);
    await field("Fallback 1").selectOption("Sage 2");
    await expect(field("Fallback 2")).toBeVisible();
    await owner.button("Correct Sage 2").click();
    await page.getByLabel("Input", { exact: true }).fill("100");
    await field("Output").fill("500");
    await inspect(page, "correct-model");
    await owner.button("Save").click();
    await expect(page.getByRole("dialog")).toBeHidden();
    await expect(page.getByText("$100 in, $500 out")).toBeVisible();
    await inspect(page, "admin-models");

    await owner.showSidebar();
    await page.getByRole("link", { name: "Newcomers 1 waiting" }).click();
    await expect(owner.button("Approve: @sam")).toBeVisible();
    await inspect(page, "admin-people");
    await owner.button("Approve: @sam").click();
    await expect(owner.button("Make admin: @sam")).toBeVisible();

    await expect(page.getByText("Newcomers")).toHaveCount(0);

    await goTo("Budgets");
    await owner.button("Set a budget").click();
    await page.getByRole("combobox", { name: "For" }).selectOption("@sam");
    await field("Amount").fill("1");
    await inspect(page, "set-budget");
    await owner.button("Set budget").click();
    await expect(page.getByText("$1.00 a month")).toBeVisible();

    await sam.composer.waitFor();
    await sam.alive();
    model.says("A dear answer.", used(3000, 500, 0.84));
    await sam.ask("Something hard");
    await expect(
      sam.page.getByText(/You have used 8[45]% of your monthly budget of \$1\.00/),
    ).toBeVisible();
    await inspect(sam.page, "budget-warning");
    model.fails(401);
    model.says("The last one.", used(1500, 200));
    await sam.ask("And more");
    await sam.send("One too many");
    await expect(sam.alert).toContainText(
      /You have used up your monthly budget of \$1\.00\. It resets on 1 \w+, 00:00/,
    );
    await expect(sam.composer).toHaveValue("One too many");
    await sam.open(`${app.url}/usage`);
    await expect(sam.page.getByRole("radiogroup", { name: "Totals" })).toHaveText(
      /Spend \$1\.10Requests 4Tokens 5,250/,
    );
    await inspect(sam.page, "usage");

    // Two titles at $0.01, $0.24 and $0.84 as reported, a refused call, and $0.25 by the admin's prices.
    await goTo("Usage");
    await expect(page.getByRole("radiogroup", { name: "Totals" })).toHaveText(
      /Spend \$1\.35Requests 6Tokens 6,300/,
    );
    await expect(
      page.getByRole("table", { name: "By person" }).getByRole("row").nth(1),
    ).toContainText("sam$1.10");
    await expect(
      page.getByRole("table", { name: "Requests" }).getByRole("row").nth(1),
    ).toContainText("fallback, call 2");
    await inspect(page, "admin-usage");
    await page.getByRole("radio", { name: "First token" }).check();
    await page.getByRole("table", { name: "Requests" }).scrollIntoViewIfNeeded();
    await inspect(page, "admin-requests");
    await goTo("Budgets");
    await expect(page.getByText("$1.00 a month")).toBeVisible();
    await inspect(page, "admin-budgets");
    await sam.page.context().close();
  });
});

test("an admin makes someone an admin, suspends them, lets them back in and removes them", async ({
  site,
  tab,
  page,
}) => {
  const sam = await site.member();
  const press = (label) => tab.button(`${label}: @${sam.account.login}`).click();
  const statusAt = (path) => expect.poll(async () => (await sam.fetch(path)).status);
  await tab.open(`${site.app.url}/admin/people`);
  await tab.signIn(site, BOSS);

  await press("Make admin");
  await statusAt("/api/admin/people").toBe(200);
  await press("Suspend");
  await tab.confirm("Suspend");
  await statusAt("/api/chats").toBe(401);
  await press("Let back in");
  await expect(tab.button(`Make admin: @${sam.account.login}`)).toBeVisible();
  await press("Remove");
  await tab.confirm("Remove for good");
  await expect(page.getByRole("button", { name: `@${sam.account.login}` })).toHaveCount(0);
  const { people } = await (await site.admin()).read("/api/admin/people");
  expect(people.map(({ id }) => id)).not.toContain(sam.id);
});

test("a token is shown once, works, and can be revoked", async ({ site, chat, page }) => {
  await chat.open(`${site.app.url}/settings`);
  await chat.button("New token").click();
  await page.getByRole("dialog").getByLabel("Name").fill("Phone");
  await chat.button("Create token").click();
  const token = await page.getByText(/^parley_/).textContent();
  const status = async () =>
    (await fetch(`${site.app.url}/api/chats`, { headers: { authorization: `Bearer ${token}` } }))
      .status;
  expect(await status()).toBe(200);

  await chat.open(`${site.app.url}/settings`);
  expect(await page.content()).not.toContain(token);
  await chat.button("Revoke the token Phone").click();
  await chat.confirm("Revoke token");
  expect(await status()).toBe(401);
});
