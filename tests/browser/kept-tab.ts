/**
 * A new tab starts a process, which compiles all of the page's script again: half the cost of a short test.
 * So a worker keeps one tab for each kind of device, and wipes it between tests.
 */
export function keptTabs(browser) {
  const tabs = new Map();
  return {
    async take(options) {
      const kind = JSON.stringify(options);
      if (!tabs.has(kind)) tabs.set(kind, await (await browser.newContext(options)).newPage());
      return tabs.get(kind);
    },

    /** Leaves it on a page of `origin` that has no script, because a blank page would end its process. */
    async wipe(page, { viewport }, origin) {
      const context = page.context();
      for (const other of context.pages()) if (other !== page) await other.close();
      for (const emitter of [page, context])
        for (const event of ["request", "response"]) emitter.removeAllListeners(event);
      await page.unrouteAll({ behavior: "ignoreErrors" });
      await context.setOffline(false);
      await page.goto(`${origin}/api/health`);
      await Promise.all([
        page.evaluate(() => [localStorage, sessionStorage].map((storage) => storage.clear())),
        context.clearCookies(),
        page.setViewportSize(viewport),
      ]);
    },
  };
}
