import { expect } from "vitest";
import { testWith } from "../support/fixtures";
import { githubAccount } from "../support/github";
import { Person, refusalOf } from "../support/person";
import { onDatabase } from "../support/seed";

const test = testWith({
  ADMIN_USERS: "Chief",
  ALLOWED_USERS: "@listed, renamed, coveted",
  ALLOWED_ORGS: "acme",
});

async function landingOf(site, account, callbackUrl) {
  const page = await new Person(site.app.url).signInWith(site.github, account, callbackUrl);
  return page.url.replace(site.app.url, "");
}

test.for([
  ["an admin, in any case", { login: "CHIEF" }, "/"],
  ["a listed user", { login: "listed" }, "/"],
  ["a member of a listed organisation", { orgs: { acme: "active" } }, "/"],
  ["someone who is only invited", { orgs: { acme: "pending" } }, "/waiting"],
  ["someone whose organisation hides its members", { orgs: { acme: 403 } }, "/waiting"],
  ["a member of another organisation", { orgs: { other: "active" } }, "/waiting"],
  [
    "a member with no name and no address",
    { name: null, emails: [], orgs: { acme: "active" } },
    "/",
  ],
])("%s lands on the right page", async ([, details, path], { site }) => {
  expect(await landingOf(site, githubAccount(details))).toBe(path);
});

test("a waiting user can do nothing, and costs no model call", async ({ site, model }) => {
  const me = await site.signIn();
  expect(await refusalOf(me.post("Hello"))).toMatchObject({ status: 403, code: "not_admitted" });
  expect((await me.fetch("/api/chats")).status).toBe(403);
  expect(model.calls).toEqual([]);
});

test("the tests' short way in stores what a real sign-in does", async ({ site, app }) => {
  const [real, seeded] = [githubAccount(), githubAccount()];
  await site.signIn(real);
  await site.member(seeded);
  const storedOf = async ({ id, login }) => {
    const [{ stored }] = await onDatabase(
      app,
      (sql) => sql`
        select (to_jsonb(users) || to_jsonb(accounts)) - '{id,user_id,created_at,welcomed_at}'::text[] as stored
        from users join accounts on user_id = id where provider_account_id = ${String(id)}`,
    );
    return JSON.stringify(stored).replaceAll(login, "").replaceAll(id, "");
  };
  expect(await storedOf(seeded)).toBe(await storedOf(real));
});

test("a deep link survives sign-in, and a link to another site does not", async ({ site }) => {
  const account = githubAccount({ orgs: { acme: "active" } });
  const { chatId } = await (await site.signIn(account)).ask("Hello");

  const signInPage = await new Person(site.app.url).visit(`/chats/${chatId}`);
  const callbackUrl = new URL(signInPage.url).searchParams.get("callbackUrl");
  expect(await landingOf(site, account, callbackUrl)).toBe(`/chats/${chatId}`);

  const signedIn = await site.signIn(account);
  for (const elsewhere of [
    "https://example.invalid/",
    "//example.invalid",
    "/.//example.invalid",
  ]) {
    const response = await signedIn.fetch(
      `/sign-in?${new URLSearchParams({ callbackUrl: elsewhere })}`,
    );
    expect(response.headers.get("location")).toBe("/");
  }
});

test("a renamed login is the same user, and whoever takes the old name is not", async ({
  site,
}) => {
  const account = githubAccount({ login: "renamed" });
  const reply = await (await site.signIn(account)).ask("Mine");

  const afterRename = await site.signIn({ ...account, login: "new-name" });
  expect(await afterRename.transcript(reply)).toEqual(["Mine", "Fine."]);
  expect(await landingOf(site, githubAccount({ login: "renamed" }))).toBe("/waiting");
});

test("two accounts with one address are two users", async ({ site }) => {
  const details = { email: "shared@example.com", orgs: { acme: "active" } };
  const { chatId } = await (await site.signIn(githubAccount(details))).ask("Mine");
  const other = await site.signIn(githubAccount(details));
  expect((await other.fetch(`/api/chats/${chatId}`)).status).toBe(404);
});

test("only a verified address is kept", async ({ site, app }) => {
  const emails = [
    { email: "claimed@example.com", primary: true, verified: false },
    { email: "proven@example.com", primary: false, verified: true },
  ];
  await site.signIn(githubAccount({ login: "two-addresses", emails }));
  const rows = await onDatabase(
    app,
    (sql) => sql`select email from users where github_login = 'two-addresses'`,
  );
  expect([...rows]).toEqual([{ email: "proven@example.com" }]);
});

test("membership is checked again at each sign-in, and an outage changes nothing", async ({
  site,
}) => {
  const account = githubAccount({ orgs: { acme: "active" } });
  await site.signIn(account);
  expect(await landingOf(site, { ...account, orgs: { acme: 502 } })).toBe("/");
  expect(await landingOf(site, { ...account, orgs: {} })).toBe("/waiting");
});

test("denying consent at GitHub leads back to sign-in with a reason", async ({ site }) => {
  site.github.signedIn = undefined;
  const page = await new Person(site.app.url).beginSignIn("github", "/chats/a-deep-link");
  const html = await page.text();
  expect(html).toContain("GitHub did not sign you in");
  expect(html).toContain("/chats/a-deep-link");
});

test("a wrong client secret is named in the log", async ({ site }) => {
  const app = await site.addInstance({ AUTH_GITHUB_SECRET: "wrong" });
  await new Person(app.url).signInWith(site.github);
  await expect
    .poll(() => app.logs.at(-1))
    .toMatchObject({ mend: expect.stringContaining("AUTH_GITHUB_SECRET") });
});

test("a second GitHub account cannot be attached to a signed-in user", async ({ site, me }) => {
  const page = await me.signInWith(site.github, githubAccount({ login: "coveted" }));
  expect(await page.text()).toContain("signed in here with a different GitHub account");
  expect((await me.fetch("/api/chats")).status).toBe(403);
});

test("scripts cannot read the session's token, and signing out ends it on the server", async ({
  site,
}) => {
  const person = await site.signIn(githubAccount({ orgs: { acme: "active" } }));
  const copy = new Person(person.url, new Map(person.cookies));
  const session = await person.read("/api/auth/session");
  expect(JSON.stringify(session)).not.toContain(person.cookies.get("authjs.session-token"));

  const { csrfToken } = await person.read("/api/auth/csrf");
  await person.fetch("/api/auth/signout", {
    method: "POST",
    body: new URLSearchParams({ csrfToken }),
  });
  expect((await copy.fetch("/api/chats")).status).toBe(401);
});

test("with GitHub on, no owner's link is offered or printed", async ({ app }) => {
  const visitor = new Person(app.url);
  expect(await (await visitor.fetch("/sign-in")).text()).not.toContain("terminal");
  await visitor.beginSignIn("terminal");
  expect(app.ownerLink).toBeUndefined();
  expect(app.output).toContain(`GitHub callback URL: ${app.url}/api/auth/callback/github`);
});

test("a changed list takes effect without a new sign-in", async ({ site, app }) => {
  const person = await site.signIn(githubAccount({ login: "latecomer" }));
  await app.restart({ ALLOWED_USERS: "latecomer" });
  expect((await person.fetch("/api/chats")).status).toBe(200);
  await app.restart({ ALLOWED_USERS: "" });
  expect((await person.fetch("/api/chats")).status).toBe(403);
});
