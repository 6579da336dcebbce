import { expect } from "vitest";
import { testWith } from "../support/fixtures";
import { Person, refusalOf } from "../support/person";
import { onDatabase } from "../support/seed";
import { until } from "../support/until";

const test = testWith({ LOG_LEVEL: "debug" });

test("health is public, and an unknown route answers in JSON", async ({ app }) => {
  const nobody = new Person(app.url);
  expect(await nobody.read("/api/health")).toEqual({ status: "ok" });
  expect(await refusalOf(nobody.fetch("/api/nothing"))).toMatchObject({
    status: 404,
    code: "not_found",
  });
});

test.for(["/", "/nowhere", "/chats/no-such-chat"])(
  "%s runs only scripts with a fresh nonce",
  async (path, { me }) => {
    const [page, again] = [await me.fetch(path), await me.fetch(path)];
    const policy = page.headers.get("content-security-policy");
    const nonce = /script-src 'self' 'nonce-([^']+)' 'strict-dynamic';/.exec(policy)[1];
    expect(again.headers.get("content-security-policy")).not.toContain(nonce);
    expect(policy).toContain("frame-ancestors 'none'");
    expect(page.headers.get("x-content-type-options")).toBe("nosniff");
    expect(page.headers.get("x-powered-by")).toBeNull();
    for (const script of (await page.text()).match(/<script[^>]*>/g))
      expect(script).toContain(`nonce="${nonce}"`);
  },
);

test("logs are JSON lines with no message text and no secret, also when things fail", async ({
  app,
  me,
  model,
}) => {
  const startUp = app.output.length;
  model.says("PRIVATE answer");
  const reply = await me.ask("PRIVATE question");
  model.fails(400, { error: { message: "Cannot read PRIVATE question" } });
  await me.ask("PRIVATE again", { id: reply.chatId });
  model.does((answer) => answer.event("{PRIVATE garbage"));
  model.otherwise = ({ response }) => response.end();
  await me.ask("PRIVATE once more", { id: reply.chatId });

  await onDatabase(app, (sql) => sql`alter table messages add check (false) not valid`);
  expect(await refusalOf(me.post("PRIVATE lost"))).toMatchObject({ status: 500, code: "internal" });
  await onDatabase(app, (sql) => sql`drop table sessions`);
  await me.fetch("/");
  await until(() => app.logs.some(({ msg }) => msg === "request failed"));

  expect(app.logs).toContainEqual(
    expect.objectContaining({ msg: "reply ended", chatId: reply.chatId, status: "complete" }),
  );
  expect(
    app.output
      .slice(startUp)
      .trim()
      .split("\n")
      .filter((line) => !line.startsWith("{")),
  ).toEqual([]);
  const { OPENAI_API_KEY, AUTH_SECRET, AUTH_GITHUB_SECRET } = app.settings;
  for (const secret of [
    "PRIVATE",
    "gho_",
    OPENAI_API_KEY,
    AUTH_SECRET,
    AUTH_GITHUB_SECRET,
    me.cookies.get("authjs.session-token"),
  ]) {
    expect(app.output).not.toContain(secret);
  }
});
