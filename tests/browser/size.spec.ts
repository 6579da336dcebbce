import { expect } from "@playwright/test";
import { gzippedScriptKb } from "../support/script-size";
import { test } from "./fixtures";

test("a cold, empty chat loads at most 320 KB of gzipped script", async ({ site, browser }) => {
  await using context = await browser.newContext();
  const page = await context.newPage();
  const { cookies, url } = await site.member();
  await context.addCookies([...cookies].map(([name, value]) => ({ name, value, url })));
  const kilobytes = await gzippedScriptKb(page, url);
  // React alone is more than this, so less would mean that nothing was counted.
  expect(kilobytes).toBeGreaterThan(100);
  expect(kilobytes).toBeLessThanOrEqual(320);
});
