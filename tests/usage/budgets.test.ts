import { expect } from "vitest";
import { test as base } from "../support/fixtures";
import { sendJson } from "../support/loopback";
import { refusalOf } from "../support/person";
import { onDatabase } from "../support/seed";

const test = base.extend({
  admin: async ({ site, model }, use) => {
    // So that titles cost nothing.
    model.title = (response) => sendJson(response, {}, 401);
    const admin = await site.admin();
    await use(admin);
    for (const { id } of (await admin.read("/api/admin/budgets")).budgets)
      await admin.act("removeBudget", { id });
    await onDatabase(site.app, (sql) => sql`delete from spending`);
  },
});

const tokens = (count, more) => ({
  usage: { prompt_tokens: count - 1, completion_tokens: 1, ...more },
});
const daily = (holder, amount) => ({ holder, period: "day", unit: "tokens", amount });

test("a budget refuses with its reset time, on any instance, whatever is deleted, until the next day", async ({
  site,
  app,
  admin,
  model,
}) => {
  const [sam, other] = await Promise.all([site.member(), site.addInstance()]);
  await admin.act("setBudget", daily("each", 100));
  await sam.act("savePreferences", { timeZone: "Asia/Tokyo" });
  model.says("One", tokens(80));
  const first = await sam.ask("Hi");
  expect((await sam.read("/api/usage/budgets")).budgets).toMatchObject([
    { used: 80, amount: 100, isSite: false },
  ]);
  expect((await admin.read("/api/admin/budgets")).budgets[0].nearing).toEqual([
    { userId: sam.id, used: 80 },
  ]);
  model.says("Two", tokens(20));
  await sam.at(other).ask("Hi");
  await sam.delete(first);

  const response = await sam.post("Hi");
  expect(Number(response.headers.get("retry-after"))).toBeLessThanOrEqual(86_400);
  expect(await refusalOf(response)).toMatchObject({
    status: 429,
    code: "over_budget",
    detail: expect.stringMatching(
      /^You have used up your daily budget of 100 tokens\. It resets on .*09:00 \(Asia\/Tokyo\)\.$/,
    ),
  });
  expect((await sam.at(other).post("Hi")).status).toBe(429);
  await sam.act("deleteAccount");
  const again = await site.signIn(sam.account);
  expect((await again.post("Hi")).status).toBe(429);
  expect(model.calls).toHaveLength(2);
  expect((await (await site.member()).ask("Hi")).text).toBe("Fine.");

  await onDatabase(app, (sql) => sql`update spending set day = day - 1`);
  expect((await again.ask("Hi")).text).toBe("Fine.");
  await other.crash();
});

test("a person's own budget replaces everyone's of that kind, and the site's holds for all", async ({
  site,
  admin,
  model,
}) => {
  const sam = await site.member();
  await admin.act("setBudget", daily("each", 0));
  await admin.act("setBudget", daily(sam.id, 1000));
  await admin.act("setBudget", { holder: "site", period: "month", unit: "usd", amount: 2 });
  expect((await admin.post("Hi")).status).toBe(429);
  model.says("One", tokens(10, { cost: 2.5 }));
  await sam.ask("Hi");
  expect((await refusalOf(sam.post("Hi"))).detail).toContain(
    "This site has used up its monthly budget of $2.00",
  );
  expect((await admin.read("/api/admin/budgets")).budgets).toMatchObject([
    { holder: "site", used: 2.5 },
    { holder: "each", used: null },
    { holder: sam.id, used: 10 },
  ]);

  await admin.act("setBudget", { holder: "site", period: "month", unit: "usd", amount: 3 });
  expect((await sam.ask("Hi")).text).toBe("Fine.");
});

test("a tool loop ends at the budget, and can be continued once that is raised", async ({
  admin,
  me,
  model,
}) => {
  await admin.act("setBudget", daily("each", 30));
  for (let step = 0; step < 2; step++) model.callsTool("getCurrentTime");
  const reply = await me.ask("Hi");
  expect([reply.metadata.status, reply.metadata.error.code, model.calls.length]).toEqual([
    "failed",
    "over_budget",
    2,
  ]);
  await expect(me.continue(reply)).rejects.toThrow("over_budget");
  await admin.act("setBudget", daily("each", 300));
  expect((await (await me.continue(reply)).ended).text).toBe("Fine.");
});

test("a message that was already answered is given again past the budget", async ({
  admin,
  me,
}) => {
  await admin.act("setBudget", daily("each", 10));
  const body = {
    id: crypto.randomUUID(),
    message: { id: "the-question", role: "user", parts: [{ type: "text", text: "Hi" }] },
  };
  await me.ask("", body);
  expect((await me.ask("", body)).text).toBe("Fine.");
});

test.for([
  { amount: -1 },
  { amount: 1.5 },
  { amount: "5" },
  { holder: "nobody" },
  { period: "week" },
])("%j is no budget", async (wrong, { admin }) => {
  expect((await admin.refused("setBudget", { ...daily("site", 5), ...wrong })).code).toBe(
    "invalid_request",
  );
});
