import { test as base } from "vitest";
import { onDatabase } from "./seed";
import { startSite } from "./site";

/** `test`, with one site for the file, and a new user and an empty script for each test. */
export function testWith(settings = {}) {
  return base.extend({
    site: [
      async ({}, use) => {
        const site = await startSite(settings);
        await use(site);
        await site.close();
      },
      { scope: "file" },
    ],
    app: ({ site }, use) => use(site.app),
    model: async ({ site }, use) => {
      await onDatabase(site.app, (sql) => sql`delete from model_lessons`);
      await use(site.model.reset());
    },
    me: async ({ site, model: _ }, use) => use(await site.signIn()),
  });
}

export const test = testWith();

/** `test`, for one that breaks its site: `stage(settings)` starts a site of its own, with a user. */
export const isolatedTest = base.extend({
  stage: async ({}, use) => {
    const sites = [];
    await use(async (settings) => {
      const site = sites[sites.push(await startSite(settings)) - 1];
      return { site, app: site.app, model: site.model, me: await site.signIn() };
    });
    await Promise.all(sites.map((site) => site.close()));
  },
});
