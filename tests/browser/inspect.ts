import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { test } from "./fixtures";

const AXE = readFileSync(new URL(import.meta.resolve("axe-core/axe.min.js")), "utf8");

/** A theme changes only colours, so in the second one the rules about colour are enough. */
const RULES = [{}, { runOnly: ["color-contrast", "link-in-text-block"] }];

/** Each stays open, because closing one would end the page's emulation of a phone. */
const sessions = new WeakMap();

/** As a script, which V8 compiles once for all pages. `page.evaluate` would have it compiled for each. */
async function addAxe(page) {
  if (!sessions.has(page)) sessions.set(page, await page.context().newCDPSession(page));
  await sessions.get(page).send("Runtime.evaluate", { expression: AXE });
}

async function findViolations(rules) {
  await document.fonts.ready;
  // What is in a preview's frame is a model's work, not Parley's.
  const { violations } = await window.axe.run({
    ...rules,
    iframes: false,
    preload: false,
    resultTypes: ["violations"],
  });
  return violations.map(({ id, nodes }) => `${id} ${nodes[0].html}`);
}

/**
 * Checks a screen in both themes with axe, and that it fits. Set SCREENSHOTS to a folder to keep a picture
 * of each. `settle` waits for what is drawn again in another theme.
 */
export async function inspect(page, name, settle = () => {}) {
  // After a navigation, Next sends the title apart from the page.
  await expect(page, `${name} has a title`).toHaveTitle(/\S/);
  if (!(await page.evaluate(() => "axe" in window))) await addAxe(page);
  // The theme that is on goes first, which spares drawing the page once more.
  const isDark = await page.evaluate(() => matchMedia("(prefers-color-scheme: dark)").matches);
  for (const [turn, colorScheme] of (isDark ? ["dark", "light"] : ["light", "dark"]).entries()) {
    const look = `${name}-${colorScheme}-${test.info().titlePath[1]}`;
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await settle(colorScheme);
    expect.soft(await page.evaluate(findViolations, RULES[turn]), look).toEqual([]);
    const fits = await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth);
    expect.soft(fits, `${look} fits`).toBe(true);
    if (process.env.SCREENSHOTS)
      await page.screenshot({ path: `${process.env.SCREENSHOTS}/${look}.png` });
  }
}
