import { expect } from "vitest";
import { githubAccount } from "../support/github";
import { accountWithMail } from "../support/mail";
import { Person } from "../support/person";
import { callAction } from "../support/server-actions";
import { until } from "../support/until";
import { callsIn, toolsOffered } from "./calling";
import { mailTest as test } from "./with-mail";

test("a user is welcomed once, when they are let in", async ({ staged }) => {
  const { site, app, mail, account } = staged;
  const strict = await site.addInstance({ ALLOWED_USERS: account.login });
  const newcomer = accountWithMail();
  const waiting = new Person(strict.url);
  expect((await waiting.signInWith(site.github, newcomer)).url).toContain("/waiting");
  async function allMailIsOut() {
    const last = accountWithMail();
    await site.signIn(last);
    await until(() => mail.subjectsFor(last).length > 0);
  }
  await allMailIsOut();
  expect(mail.subjectsFor(newcomer)).toEqual([]);

  await site.signIn(account);
  await Promise.all([1, 2, 3].map(() => waiting.at(app).fetch("/")));
  // A later mail can overtake one that the other instance is sending.
  await until(() => mail.subjectsFor(newcomer).length > 0, "the welcome");
  await allMailIsOut();
  for (const each of [account, newcomer])
    expect(mail.subjectsFor(each)).toEqual(["Welcome to Parley"]);
});

test("sendEmail is offered only with a mail server and a verified address", async ({ staged }) => {
  const { site, me, model } = staged;
  const isOffered = async (person) =>
    (await person.ask("Hi")) && toolsOffered(model).includes("sendEmail");
  const email = "unproven@example.test";
  const unverified = githubAccount({ email, emails: [{ email, primary: true, verified: false }] });
  expect(await isOffered(me)).toBe(true);
  expect(await isOffered(await site.signIn(unverified))).toBe(false);
  expect(await isOffered(me.at(await site.addInstance({ SMTP_URL: "" })))).toBe(false);
});

test("a model cannot add a recipient or a header, and a refusal is reported", async ({
  staged,
}) => {
  const { me, model, mail, account } = staged;
  const send = async (input) => {
    model.callsTool("sendEmail", { body: "Hi", ...input });
    return callsIn(await me.decide(await me.ask("Go"), true))[0];
  };
  await send({ to: "other@example.test", subject: "Hi\r\nBcc: other@example.test" });
  expect(mail.received.at(-1)).toMatchObject({
    to: [account.address],
    subject: "Hi Bcc: other@example.test",
  });

  mail.next = ({ done }) => done(new Error("Mailbox full"));
  expect((await send({ subject: "Again" })).errorText).toContain("did not take the message");
});

test("a crash while a mail is going out never sends it again", async ({ staged }) => {
  const { app, me, model, mail, subjects } = staged;
  model.callsTool("sendEmail", { subject: "Once", body: "Hi" });
  const reply = await me.ask("Go");
  mail.next = ({ keep }) => keep();
  await me.answer(reply, true);
  await until(() => subjects().length > 0);
  await app.crashAndRestart();

  const ended = await me.finished(reply, 40_000);
  expect(ended.metadata.status).toBe("complete");
  expect(callsIn(ended)).toMatchObject([
    { state: "output-error", errorText: expect.stringMatching(/known/) },
  ]);
  expect((await me.answer(reply, true)).status).toBe(409);
  expect(subjects()).toEqual(["Once"]);
});

test("a due task reminds once by mail and once in the app, with three instances", async ({
  staged,
}) => {
  const { site, me, mail, subjects } = staged;
  const devices = [me, me.at(await site.addInstance()), me.at(await site.addInstance())];
  const add = async (title, dueAt) =>
    (await (await me.fetch("/api/tasks", { json: { title, dueAt } })).json()).task;
  const soon = new Date(Date.now() + 2000).toISOString();
  const titles = ["A", "B", "C", "D", "E"];
  for (const title of titles) await add(title, soon);
  await add("Later", "2999-01-01");
  const finished = await add("Finished", soon);
  await me.fetch(`/api/tasks/${finished.id}`, { method: "PATCH", json: { done: true } });
  await until(() => subjects().length >= titles.length);

  const claims = await Promise.all(
    devices.map((device) => callAction(device, "claimRemindersAction", {})),
  );
  expect(claims.flatMap(({ value }) => value.map(({ title }) => title)).sort()).toEqual(titles);
  expect(await me.read("/api/tasks/due")).toEqual({ due: 5, hasNew: false });

  // One that the mail server puts off is tried again, and by then any double would have come too.
  mail.next = ({ done }) => done(Object.assign(new Error("Try later"), { responseCode: 451 }));
  await add("Last", soon);
  await until(() => subjects().includes("Reminder: Last"), "the second try", 30_000);
  expect(subjects().sort()).toEqual([...titles, "Last"].map((title) => `Reminder: ${title}`));
});
