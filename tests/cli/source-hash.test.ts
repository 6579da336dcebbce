import { mkdirSync, renameSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { hashOf, sourceFiles } from "../../src/cli/launcher/source-hash.js";
import { workingFolder } from "./commands";

test("the source counts as changed by an edit, a new file or a new name, but not by a date", () => {
  const root = workingFolder();
  const [file, other] = ["src/cli/main.ts", "src/other.ts"].map((path) => join(root, path));
  const hash = () => hashOf(root, sourceFiles(root));
  mkdirSync(join(root, "src/cli"), { recursive: true });
  writeFileSync(file, "one");
  const seen = [hash()];

  utimesSync(file, 0, 0);
  expect(hash()).toBe(seen[0]);

  for (const change of [
    () => writeFileSync(file, "two"),
    () => writeFileSync(other, ""),
    () => renameSync(other, `${other}x`),
  ]) {
    change();
    expect(seen).not.toContain(hash());
    seen.push(hash());
  }
});
