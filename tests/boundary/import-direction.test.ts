import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/parley";
import { temporaryFolder } from "../support/postgres";

const FEATURES = [
  "admin",
  "settings",
  "conversation",
  "replies",
  "transfer",
  "agents",
  "tools",
  "tasks",
  "files",
  "documents",
  "chats",
  "usage",
  "models",
  "accounts",
];
const TOP_DOWN = [
  "app",
  "cli",
  ...FEATURES.map((name) => `features/${name}`),
  "markdown",
  "ui",
  "platform",
];

test("every feature has its place in the order", () => {
  expect(readdirSync(join(ROOT, "src/features")).sort()).toEqual(FEATURES.toSorted());
});

test("the linter refuses each import that points up the folder map, and no other", ({
  onTestFinished,
}) => {
  const project = temporaryFolder();
  onTestFinished(() => rmSync(project, { recursive: true }));
  cpSync(join(ROOT, "biome.json"), join(project, "biome.json"));

  const upward = TOP_DOWN.flatMap((from, fromIndex) => {
    mkdirSync(join(project, "src", from), { recursive: true });
    return TOP_DOWN.flatMap((to, toIndex) => {
      const file = `src/${from}/to-${toIndex}.ts`;
      writeFileSync(join(project, file), `import "@/${to}/thing";\n`);
      return toIndex < fromIndex ? file : [];
    });
  });
  const { stdout } = spawnSync(
    join(ROOT, "node_modules/.bin/biome"),
    ["lint", "src", "--vcs-enabled=false", "--reporter=github", "--max-diagnostics=none"],
    { cwd: project, encoding: "utf8" },
  );
  const refused = stdout.match(/(?<=noRestrictedImports,file=\S*?)src\/[^,]+/g);
  expect(refused.sort()).toEqual(upward.sort());
});
