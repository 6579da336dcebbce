import { expect } from "@playwright/test";
import { accountWithMail } from "../support/mail";
import { MCP_TOKEN, startEverything } from "../support/mcp";
import { BOSS } from "../support/site";
import { inEverySize, test } from "./fixtures";
import { inspect } from "./inspect";

const MONTHS = ["January", "February", "March", "April", "May", "June"];
const CUPS = [
  { name: "Green", values: [12, 18, 25, 31, 28, 35] },
  { name: "Black", values: [40, 36, 30, 22, 19, 14] },
];

inEverySize(() => {
  test("the tools' cards are accessible and fit", async ({ site: { web }, chat, page, model }) => {
    test.slow();
    model.title = "Caffeine in tea";
    model.callsTool("searchWeb", { query: "caffeine in tea" });
    model.callsTool("readUrl", { url: `${web.url}/wiki/Green_tea` });
    model.callsTool("readUrl", { url: `${web.url}/wiki/Black_tea` });
    model.callsTool("createTask", { title: "Buy green tea", dueAt: "2999-03-02T17:00" });
    model.says("A cup of green tea has about **28 mg** [1], and black tea 47 mg [2].");
    await chat.ask("Which tea has less caffeine? Remind me to buy it.");
    await inspect(page, "research");

    model.callsTool("getStockPrice", { symbol: "ACME" });
    model.callsTool("runCode", {
      code: 'const shares = 120;\nconsole.log(shares, "shares");\nshares * 41.5',
    });
    model.callsTool("searchChats", { query: "shares" });
    await chat.ask("What are my 120 Acme shares worth?");
    await inspect(page, "stock-and-code");

    for (const type of ["bar", "line", "pie"]) {
      const series = type === "pie" ? CUPS.slice(0, 1) : CUPS;
      model.callsTool("showChart", { type, title: "Cups a month", labels: MONTHS, series });
      await chat.ask(`As a ${type} chart`);
      await inspect(page, `${type}-chart`);
    }
    await chat.reply.locator("summary").click();
    await expect(chat.reply.getByRole("row", { name: "June 35" })).toBeVisible();
    await inspect(page, "chart-table");
  });

  test("approvals, tasks, agents and the admin's tools are accessible and fit", async ({
    site,
    tab,
    model,
    page,
  }) => {
    test.slow();
    const everything = await startEverything();
    try {
      const { app } = site;
      await tab.open(`${app.url}/admin/tools`);
      await tab.signIn(site, accountWithMail(BOSS));
      await tab.button("Add an MCP server").click();
      await page.getByRole("textbox", { name: "Name" }).fill("demo");
      await page.getByRole("textbox", { name: "Address" }).fill(everything.url);
      await page
        .getByRole("textbox", { name: "Headers" })
        .fill(`Authorization: Bearer ${MCP_TOKEN}`);
      await inspect(page, "add-server");
      await tab.button("Add server").click();
      await expect(page.getByRole("article", { name: "demo" })).toContainText("Connected");
      await inspect(page, "admin");

      await tab.open(app.url);
      model.callsTool("demo_echo", { message: "Hello" });
      model.callsTool("sendEmail", { subject: "Shopping list", body: "Green tea\nOat milk" });
      await tab.ask("Test the server, and mail me my list");
      await tab.button("Approve").click();
      await expect(page.getByText("Send this e-mail?")).toBeVisible();
      await expect(tab.button("Approve")).toBeEnabled();
      await inspect(page, "approval");

      await tab.open(`${app.url}/tasks`);
      await inspect(page, "no-tasks");
      for (const [title, dueAt] of [
        ["Call the plumber", "2020-01-31"],
        ["Renew the passport", "2999-05-01"],
        ["Buy green tea"],
      ])
        await page.request.post(`${app.url}/api/tasks`, { data: { title, dueAt } });
      await tab.open(`${app.url}/tasks`);
      await expect(page.getByText("A task is due").first()).toBeVisible();
      await inspect(page, "tasks");

      await tab.open(`${app.url}/agents`);
      await inspect(page, "agents");
      await tab.chooseFromMenu("Options for Researcher", "Make a copy");
      await page
        .getByRole("textbox", { name: "Answer's schema" })
        .fill('{"required": ["verdict"]}');
      await inspect(page, "agent-form");
      await tab.button("Save agent").click();
      await page.getByRole("link", { name: "Chat with Researcher copy" }).click();
      await tab.button("Agent: Researcher copy").click();
      await inspect(page, "agent-picker");
      await page.keyboard.press("Escape");
      model.says("Heat pumps, I think.");
      model.says('{"verdict": "Heat pump", "reasons": ["Cheaper to run", "No flue"], "years": 7}');
      await tab.ask("Heat pump or boiler?");
      await inspect(page, "answer");
    } finally {
      await (await site.admin()).act("removeMcpServer", { name: "demo" });
      await site.empty();
      everything.close();
    }
  });
});
