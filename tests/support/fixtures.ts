import { test as base } from "vitest";
import { onDatabase } from "./seed";
import { ADMIN, startSite } from "./site";

const FOR_EACH_TEST = {
  app: ({ site }, use) => use(site.app),
  model: async ({ site }, use) => {
    await onDatabase(site.app, (sql) => sql`delete from model_lessons`);
    await use(site.model.reset());
    await site.removeInstances();
  },
  me: async ({ site, model: _ }, use) => use(await site.member()),
  /** For a test that breaks its site: `stage(settings)` starts one of its own, with a user. */
  stage: async ({}, use) => {
    const sites = [];
    await use(async (settings) => {
      const site = sites[sites.push(await startSite(settings)) - 1];
      return { site, app: site.app, model: site.model, me: await site.member() };
    });
    await Promise.all(sites.map((site) => site.close()));
  },
};

// Not in the fixture, of which every `extend` gets a copy.
let commonSite;

/**
 * Each test gets a new user and an empty script. Starting a site takes seconds, so this one serves file after
 * file, emptied in between. A test that restarts it leaves its settings alone.
 */
export const test = base.extend({
  commonSite: [
    async ({}, use) => {
      commonSite ??= await startSite({ ...ADMIN, RATE_LIMIT_PER_MINUTE: "1000" });
      await use(commonSite);
      await commonSite.close();
    },
    { scope: "worker" },
  ],
  site: [
    async ({ commonSite }, use) => {
      await use(commonSite);
      await commonSite.empty();
    },
    { scope: "file" },
  ],
  ...FOR_EACH_TEST,
});

/** `test`, with a site for the file alone. */
export function testWith(settings) {
  return base.extend({
    site: [
      async ({}, use) => {
        const site = await startSite(settings);
        await use(site);
        await site.close();
      },
      { scope: "file" },
    ],
    ...FOR_EACH_TEST,
  });
}
