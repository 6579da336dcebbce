import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { readServerFile } from "@/features/tools/mcp/server-config";
import { test as base } from "../support/fixtures";
import { serve } from "../support/loopback";
import { EVERYTHING, MCP_TOKEN, startEverything } from "../support/mcp";
import { refusalOf } from "../support/person";
import { temporaryFolder } from "../support/postgres";
import { onDatabase } from "../support/seed";
import { callAction } from "../support/server-actions";
import { ADMIN } from "../support/site";
import { until } from "../support/until";
import { callsIn, callTool, toolsOffered } from "./calling";

async function withAdmin(staged) {
  const admin = await staged.site.admin();
  const statusOf = (name) =>
    until(
      async () => {
        const { servers } = await admin.read("/api/admin/tools");
        return servers.find((server) => server.name === name && server.state !== "connecting");
      },
      `the status of ${name}`,
      30_000,
    );
  const add = async (server) =>
    (await callAction(admin, "addMcpServerAction", server)) && statusOf(server.name);
  return { ...staged, admin, statusOf, add };
}

const test = base.extend({
  everything: async ({}, use) => {
    const server = await startEverything();
    await use(server);
    server.close();
  },
  common: async ({ site, app, model, me }, use) => {
    const staged = await withAdmin({ site, app, model, me });
    await use(staged);
    for (const { name } of (await staged.admin.read("/api/admin/tools")).servers)
      await staged.admin.act("removeMcpServer", { name });
  },
  file: async ({}, use) => {
    const folder = temporaryFolder();
    await use((content) => {
      writeFileSync(join(folder, "mcp.json"), content);
      return join(folder, "mcp.json");
    });
    rmSync(folder, { recursive: true });
  },
});

test("a server that an admin adds is offered on every instance, and asks first", async ({
  common,
  everything,
}) => {
  const { site, me, model, admin, add } = common;
  const elsewhere = me.at(await site.addInstance());
  const { url, headers } = everything;
  expect(await add({ name: "demo", url, headers })).toMatchObject({
    state: "connected",
    headerNames: ["Authorization"],
  });
  await until(async () => (await elsewhere.ask("Hi")) && toolsOffered(model).includes("demo_echo"));

  model.callsTool("demo_get-sum", { a: 2, b: 3 });
  const reply = await elsewhere.ask("Add");
  expect(reply.metadata.status).toBe("waiting");
  await everything.restart();
  expect(callsIn(await me.decide(reply, true))[0].output.text).toBe("The sum of 2 and 3 is 5.");

  model.callsTool("demo_echo", { message: "Too late" });
  const late = await me.ask("Echo");
  await callAction(admin, "removeMcpServerAction", { name: "demo" });
  expect(callsIn(await me.decide(late, true))[0].errorText).toContain("no longer available");
});

test("a tool that was always allowed asks again once its server is replaced", async ({
  common,
  everything: { url, headers },
}) => {
  const { me, model, admin, add } = common;
  const echo = () => {
    model.callsTool("demo_echo", { message: "Hi" });
    return me.ask("Echo");
  };
  await add({ name: "demo", url, headers });
  await me.decide(await echo(), true, { alwaysAllow: true });
  expect((await echo()).metadata.status).toBe("complete");

  await admin.act("removeMcpServer", { name: "demo" });
  await add({ name: "demo", url, headers });
  expect((await echo()).metadata.status).toBe("waiting");
});

test("headers are stored encrypted and never shown, and a changed secret is named", async ({
  stage,
  everything,
}) => {
  const { app, admin, add, statusOf } = await withAdmin(await stage(ADMIN));
  const { url, headers } = everything;
  await add({ name: "demo", url, headers });
  const wrong = await add({
    name: "wrong",
    url,
    headers: { Authorization: `Bearer not-${MCP_TOKEN}` },
  });
  expect(wrong.problem).toContain("Check its headers");

  const rows = await onDatabase(app, (sql) => sql`select * from mcp_servers`);
  const seen = [
    rows,
    await admin.read("/api/admin/tools"),
    await (await admin.fetch("/admin/tools")).text(),
    app.output,
  ];
  expect(JSON.stringify(seen)).not.toContain(MCP_TOKEN);
  await app.restart({ AUTH_SECRET: "another-secret-for-tests-0123456789" });
  expect((await statusOf("demo")).problem).toContain("another AUTH_SECRET");
});

test("a command comes only from the operator's file, and gets none of Parley's settings", async ({
  stage,
  file,
}) => {
  const local = {
    command: process.execPath,
    args: [EVERYTHING, "stdio"],
    env: { GIVEN: "yes" },
    asksFirst: false,
  };
  const mcpServers = { local, missing: { command: "no-such-command" } };
  const staged = await withAdmin(
    await stage({ ...ADMIN, MCP_CONFIG_FILE: file(JSON.stringify({ mcpServers })) }),
  );
  expect(await staged.statusOf("local")).toMatchObject({ state: "connected", isFromFile: true });
  expect((await staged.statusOf("missing")).problem).toContain("ENOENT");

  const { text } = (await callTool(staged, "local_get-env")).output;
  expect(text).toContain("GIVEN");
  expect(text).not.toMatch(/AUTH_SECRET|DATABASE_URL|API_KEY/);
  expect((await callTool(staged, "local_get-sum", { a: "two" })).errorText).toMatch(/invalid/i);
  expect((await callTool(staged, "local_get-tiny-image")).output.text).toContain(
    "[image not shown]",
  );
  expect(
    await callAction(staged.admin, "addMcpServerAction", { name: "mine", ...local }),
  ).toMatchObject({ errors: [{ status: "400" }] });
});

test("a server that accepts and never answers holds nothing up", async ({
  common: staged,
  onTestFinished,
}) => {
  const { admin, statusOf } = staged;
  const silent = await serve(() => {});
  onTestFinished(silent.close);
  await callAction(admin, "addMcpServerAction", { name: "silent", url: silent.url });

  expect((await staged.me.fetch("/")).status).toBe(200);
  expect((await callTool(staged, "getCurrentTime")).state).toBe("output-available");
  expect((await admin.read("/api/admin/tools")).servers).toMatchObject([{ state: "connecting" }]);
  expect((await statusOf("silent")).problem).toBe("It did not answer within 10 seconds.");
});

test("an admin can switch a tool off, and nobody else can", async ({ common: staged }) => {
  const { me, admin, model } = staged;
  const off = { name: "runCode", isEnabled: false };
  const inputs = {
    enableToolAction: off,
    addMcpServerAction: { name: "a", url: model.url },
    removeMcpServerAction: { name: "a" },
  };
  for (const [name, input] of Object.entries(inputs))
    expect(await callAction(me, name, input)).toMatchObject({ errors: [{ status: "403" }] });
  expect((await refusalOf(me.fetch("/api/admin/tools"))).code).toBe("not_admin");
  expect((await me.fetch("/admin")).status).toBe(404);

  await callAction(admin, "enableToolAction", off);
  expect((await callTool(staged, "runCode", { code: "1" })).errorText).toBe(
    "There is no tool named runCode.",
  );
  await callAction(admin, "enableToolAction", { ...off, isEnabled: true });
  expect((await callTool(staged, "runCode", { code: "1" })).output.value).toBe("1");
});

const FILE =
  '{\r\n"mcpServers": {"a": {"command": "café"}, "b": {"command": "x", "disabled": true}}}';

test.for([FILE, `\ufeff${FILE}`, Buffer.from(`\ufeff${FILE}`, "utf16le")])(
  "the operator's file is read however it was saved (%#)",
  (content, { file }) => {
    expect(readServerFile(file(content))).toMatchObject([
      { name: "a", command: "café", asksFirst: true },
    ]);
  },
);

test.for([
  ["{", "is not valid JSON"],
  ["{}", 'must hold {"mcpServers"'],
  ['{"mcpServers": {"a": {"args": []}}}', "has a server a that needs a command"],
])("the operator's file %s is refused by name", ([content, words], { file }) => {
  expect(() => readServerFile(file(content))).toThrow(words);
});
