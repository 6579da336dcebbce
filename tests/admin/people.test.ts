import { expect } from "vitest";
import { testWith } from "../support/fixtures";
import { Person, refusalOf } from "../support/person";
import { ADMIN, BOSS } from "../support/site";

const test = testWith({ ...ADMIN, ALLOWED_USERS: "" });

async function personWith(site, role) {
  const person = await site.member();
  await (await site.admin()).act("setRole", { id: person.id, role });
  return person;
}

test("an approved user is in without signing in again, and can be made an admin", async ({
  site,
}) => {
  const [admin, sam] = [await site.admin(), await site.member()];
  expect((await refusalOf(sam.post("Hi"))).code).toBe("not_admitted");
  await admin.act("setRole", { id: sam.id, role: "member" });
  expect((await sam.ask("Hi")).text).toBe("Fine.");
  expect((await sam.fetch("/admin")).status).toBe(404);
  await admin.act("setRole", { id: sam.id, role: "admin" });
  expect((await sam.fetch("/admin")).status).toBe(200);
});

test("suspending ends sessions, tokens, links and a reply on another instance, and keeps the chats", async ({
  site,
  model,
}) => {
  const sam = await personWith(site, "member");
  const program = await sam.program();
  const link = await sam.share(await sam.ask("Earlier"));
  const other = await site.addInstance();
  model.says("One two three", { pauseAfter: 2 });
  const reply = await sam.at(other).send("Count");
  await reply.firstWords(2);

  const admin = await site.admin();
  await admin.act("setRole", { id: sam.id, role: "suspended" });
  expect((await reply.ended).metadata.status).toBe("stopped");
  await expect.poll(() => model.calls.at(-1).closed).toBe(true);
  for (const caller of [sam, program]) expect((await caller.fetch("/api/chats")).status).toBe(401);
  expect((await fetch(link.url)).status).toBe(404);
  expect(await (await sam.signInWith(site.github, sam.account)).text()).toContain(
    "Your account is suspended",
  );

  await admin.act("setRole", { id: sam.id, role: "member" });
  expect(await sam.transcript(reply)).toEqual(["Count", "One two"]);
  expect((await program.fetch("/api/chats")).status).toBe(401);
});

test("no reply that was sent while its user was being suspended runs on", async ({
  site,
  model,
}) => {
  const [admin, sam] = [await site.admin(), await personWith(site, "member")];
  model.otherwise = (answer) => answer.say("One two", { pauseAfter: 1 });
  const suspending = admin.act("setRole", { id: sam.id, role: "suspended" });
  const answers = await Promise.all(
    Array.from({ length: 5 }, async () => (await sam.post("Hi")).text()),
  );
  await suspending;
  for (const answer of answers)
    expect(answer).toMatch(/"status":"stopped"|"suspended"|"unauthenticated"/);
});

test("a removed person's chats are gone, and their calls stay without a name", async ({
  site,
  model: _,
}) => {
  const [admin, sam] = [await site.admin(), await personWith(site, "member")];
  const reply = await sam.ask("Hi");
  await admin.act("removePerson", { id: sam.id });
  expect((await admin.read("/api/admin/people")).people.map(({ id }) => id)).not.toContain(sam.id);
  const { calls } = await admin.read("/api/admin/usage/calls");
  expect(calls.find(({ purpose }) => purpose === "reply")).toMatchObject({
    user: "Removed",
    userId: null,
  });
  expect((await admin.post("Hi", { id: reply.chatId })).status).toBe(200);
});

test("an admin of the settings cannot be demoted, suspended or removed", async ({ site }) => {
  const sam = await personWith(site, "admin");
  const { id } = (await sam.read("/api/admin/people")).people.find(({ fixedAs }) => fixedAs);
  for (const [action, input] of [
    ["setRole", { role: "member" }],
    ["setRole", { role: "suspended" }],
    ["removePerson"],
  ])
    expect((await sam.refused(action, { id, ...input })).detail).toContain("ADMIN_USERS");
});

test("the last admin cannot be locked out, even by two at once", async ({ stage }) => {
  const { site, app } = await stage(ADMIN);
  const admins = [await personWith(site, "admin"), await personWith(site, "admin")];
  await app.restart({ ADMIN_USERS: "" });
  await Promise.all(
    admins.map((admin, at) => admin.refused("setRole", { id: admins[1 - at].id, role: "member" })),
  );
  const statuses = await Promise.all(
    admins.map(async (admin) => (await admin.fetch("/api/admin/people")).status),
  );
  expect(statuses.toSorted()).toEqual([200, 403]);

  const last = admins[statuses.indexOf(200)];
  const chat = await last.ask("Hi");
  for (const [action, input] of [
    ["setRole", { role: "member" }],
    ["setRole", { role: "suspended" }],
    ["removePerson"],
    ["deleteAccount"],
  ])
    expect((await last.refused(action, { id: last.id, ...input })).code).toBe("last_admin");
  expect(await last.transcript(chat)).toHaveLength(2);
});

test("ADMIN_USERS lets even a suspended person back in", async ({ site, model: _ }) => {
  const sam = await personWith(site, "suspended");
  const app = await site.addInstance({ ADMIN_USERS: `${BOSS.login},${sam.account.login}` });
  const back = new Person(app.url);
  await back.signInWith(site.github, sam.account);
  expect((await back.ask("Hi")).text).toBe("Fine.");
});

test("someone whom only the settings admit is not approved by being let back in", async ({
  site,
  model: _,
}) => {
  const lenient = await site.addInstance({ ALLOWED_USERS: "*" });
  const [admin, sam] = [(await site.admin()).at(lenient), await site.member()];
  for (const role of ["suspended", "member"]) await admin.act("setRole", { id: sam.id, role });
  const back = await site.signIn(sam.account);
  expect((await back.at(lenient).ask("Hi")).text).toBe("Fine.");
  expect((await refusalOf(back.post("Hi"))).code).toBe("not_admitted");
});
