import { AxeBuilder } from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { SIZES, test } from "./fixtures";

/** Defines the same tests for both themes and sizes. */
export function inEveryLook(define) {
  for (const colorScheme of ["light", "dark"]) {
    for (const [size, options] of SIZES) {
      test.describe(`${colorScheme}, ${size}`, () => {
        test.use({ colorScheme, ...options, contextOptions: { reducedMotion: "reduce" } });
        define(size);
      });
    }
  }
}

/** Checks a screen with axe, and that it fits. Set SCREENSHOTS to a folder to keep a picture of each. */
export async function inspect(page, name) {
  await page.evaluate(() => document.fonts.ready);
  // What is in a preview's frame is a model's work, not Parley's.
  const { violations } = await new AxeBuilder({ page })
    .options({ iframes: false })
    .setLegacyMode()
    .analyze();
  expect.soft(violations.map(({ id, nodes }) => `${name}: ${id} ${nodes[0].html}`)).toEqual([]);
  expect
    .soft(
      await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth),
      `${name} fits`,
    )
    .toBe(true);
  const variant = test.info().titlePath[1].replace(", ", "-");
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}-${variant}.png` });
}
