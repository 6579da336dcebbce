import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { parseHTML } from "linkedom";
import { createElement } from "react";
import { expect, vi } from "vitest";
import { test } from "../support/fixtures";
import { ROOT } from "../support/parley";

function examples(language) {
  const page = readFileSync(join(ROOT, "docs/api.md"), "utf8");
  return [...page.matchAll(/^```(\w+)\n(.*?)^```$/gms)].flatMap(([, kind, code]) =>
    kind === language ? code : [],
  );
}

test("the curl examples of docs/api.md work", async ({ app, me, model }) => {
  const { token } = await me.program();
  model.says("The **moon** does it.");
  const env = { PATH: process.env.PATH, PARLEY_URL: app.url, PARLEY_TOKEN: token };
  const { stdout } = await promisify(execFile)("sh", ["-ec", examples("sh").join("\n")], { env });
  for (const expected of [
    '"type":"text-delta"',
    '"text":"The **moon** does it."',
    '"type":"data-mdxTree"',
  ])
    expect(stdout).toContain(expected);
  expect(stdout).not.toContain('"errors"');
});

test("its useChat example works", async ({ app, me, model, onTestFinished }) => {
  const folder = mkdtempSync(join(import.meta.dirname, ".example-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "chat.tsx"), examples("tsx")[0]);
  const { window, document } = parseHTML("<main></main>");
  vi.stubGlobal("window", window).stubGlobal("document", document);
  // React may still have work queued, which looks at the window.
  onTestFinished(() => sleep(250).then(() => vi.unstubAllGlobals()));
  const [{ createRoot }, { Chat }] = await Promise.all([
    import("react-dom/client"),
    import(join(folder, "chat.tsx")),
  ]);

  const main = document.querySelector("main");
  const root = createRoot(main);
  root.render(createElement(Chat, { url: app.url, token: (await me.program()).token }));
  await expect.poll(() => main.querySelector("button")).not.toBeNull();
  model.says("The moon does it.");
  main.querySelector("button").click();
  await expect.poll(() => main.textContent).toContain("The moon does it.");
  await expect.poll(() => main.querySelector("button").disabled).toBe(false);
  root.unmount();
});
