import { expect } from "vitest";
import { test } from "../support/fixtures";
import { refusalOf } from "../support/person";
import { onDatabase } from "../support/seed";

test("a token chats as its user, is stored only as a hash, and stops working once revoked", async ({
  app,
  me,
}) => {
  const program = await me.program();
  expect((await me.read("/api/tokens")).tokens).toMatchObject([
    { ending: program.token.slice(-4), usedAt: null },
  ]);
  const reply = await program.ask("Hi");
  expect(await me.transcript(reply)).toEqual(["Hi", "Fine."]);

  const { tokens } = await me.read("/api/tokens");
  expect(tokens[0].usedAt).not.toBeNull();
  const stored = await onDatabase(app, (sql) => sql`select * from api_tokens`);
  expect(JSON.stringify([tokens, stored]) + app.output).not.toContain(program.token.slice(7, -4));

  await me.act("revokeToken", { id: program.tokenId });
  expect(await refusalOf(program.post("Hi"))).toMatchObject({
    status: 401,
    detail: expect.stringContaining("revoked"),
  });
});

test("a proxy's own Authorization header leaves the cookie working", async ({ me }) => {
  for (const authorization of ["Basic dXNlcjpwYXNz", "Bearer eyJhbGciOi.x.y"])
    expect((await me.fetch("/api/chats", { headers: { authorization } })).status).toBe(200);
});
