import { test as base, expect } from "@playwright/test";
import { githubAccount } from "../support/github";
import { ADMIN, startSite } from "../support/site";
import { keptTabs } from "./kept-tab";

export const PHONE = {
  viewport: { width: 390, height: 844 },
  hasTouch: true,
  isMobile: true,
  reducedMotion: "no-preference",
};

async function untilHydrated() {
  const isHydrated = () => {
    const control = document.querySelector("main textarea, main button, main a");
    // React marks a control well before it commits. Next adds the announcer in an effect of the root.
    return (
      Object.keys(control ?? {}).some((key) => key.startsWith("__reactProps")) &&
      document.querySelector("next-route-announcer")
    );
  };
  while (!isHydrated()) await new Promise((resolve) => setTimeout(resolve, 20));
}

/** The chat screen of one tab, in the words that a user would use. */
class Screen {
  constructor(page) {
    this.page = page;
    this.composer = page.getByRole("textbox", { name: "Message" });
    this.questions = page.getByRole("article", { name: "You" });
    this.replies = page.getByRole("article", { name: "Reply" });
    this.reply = this.replies.last();
    this.prose = this.reply.locator(".markdown");
    this.notes = page.getByRole("main").getByRole("note");
    this.history = page.getByRole("navigation", { name: "Chats" });
    // Next keeps an empty alert of its own for announcing navigations.
    this.alert = page.getByRole("main").getByRole("alert");
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  async open(url) {
    await this.page.goto(url);
    await this.alive();
    return this;
  }

  /** Waits until the page's script has taken over from the server's HTML, and its effects have run. */
  async alive() {
    // Not `waitForFunction`, which first loads all of Playwright's helpers into the page.
    await expect(() => this.page.evaluate(untilHydrated)).toPass({ timeout: 20_000 });
  }

  /** Opens a page as on a slow line: its script waits for the function that this returns. */
  async openEarly(url) {
    const { promise: wanted, resolve } = Promise.withResolvers();
    await this.page.route("**/_next/**/*.js", (route) => wanted.then(() => route.continue()));
    await this.page.goto(url, { waitUntil: "commit" });
    return () => {
      resolve();
      return this.alive();
    };
  }

  async send(text) {
    await this.composer.fill(text);
    await this.button("Send").click();
  }

  /** Sends, and waits for the end of the reply. */
  async ask(text) {
    const count = await this.replies.count();
    await this.send(text);
    await expect(this.replies.nth(count)).toHaveAttribute("aria-busy", "false");
  }

  async signIn(site, account = githubAccount()) {
    site.github.signedIn = account;
    await this.alive();
    await this.button("Continue with GitHub").click();
    await this.page.waitForURL((url) => url.pathname !== "/sign-in");
    await this.alive();
  }

  /** Takes the cookies of a sign-in over HTTP, which spares loading the sign-in page. */
  async become({ url, cookies }) {
    await this.page.context().addCookies(
      [...cookies].map(([name, value]) => ({
        name,
        value,
        url,
        httpOnly: true,
        sameSite: "Lax",
      })),
    );
  }

  /** Opens the home page as a new user, which saves their time zone. */
  async enter(site) {
    await this.become(await site.member());
    const zoneSaved = this.page.waitForResponse((response) =>
      response.request().postData()?.includes("timeZone"),
    );
    await Promise.all([this.open(site.app.url), zoneSaved]);
  }

  async chooseFromMenu(trigger, item) {
    await this.page.getByRole("button", { name: trigger }).click();
    await this.page.getByRole("menu").getByText(item, { exact: true }).click();
  }

  /** Says yes to a dialog, and waits for it to close: until then it hides the page from searches by role. */
  async confirm(action) {
    const dialog = this.page.getByRole("alertdialog");
    await dialog.getByRole("button", { name: action }).click();
    await expect(dialog).toBeHidden();
  }

  /** Presses a button that opens the system's file picker, and picks these. */
  async pick(button, ...files) {
    const picker = this.page.waitForEvent("filechooser");
    await this.button(button).click();
    await (await picker).setFiles(files);
  }

  /** On a phone, the sidebar is a drawer that has to be opened first. */
  async showSidebar() {
    // A drawer that is sliding away still counts as visible.
    await expect(
      this.page.locator("[role=dialog][data-closed]").filter({ visible: true }),
    ).toHaveCount(0);
    if (!(await this.page.getByRole("button", { name: "Close sidebar" }).isVisible()))
      await this.button("Open sidebar").click();
  }

  /** Android's Back button: the browser asks to close something, as for Escape, but the page sees no key. */
  async pressBack() {
    await this.page.evaluate(() =>
      addEventListener("keydown", (event) => event.stopImmediatePropagation(), {
        capture: true,
        once: true,
      }),
    );
    await this.page.keyboard.press("Escape");
  }

  async search(words) {
    await this.showSidebar();
    await this.button("Search").click();
    await this.page.getByRole("combobox", { name: "Search chats" }).fill(words);
  }

  get chatId() {
    return new URL(this.page.url()).pathname.split("/").at(-1);
  }

  /** Someone else, in a browser of their own. */
  async stranger(browser, options, url) {
    return new Screen(await (await browser.newContext(options)).newPage()).open(url);
  }

  async newTab() {
    return new Screen(await this.page.context().newPage()).open(this.page.url());
  }
}

export const test = base.extend({
  site: [
    async ({}, use) => {
      const site = await startSite(({ mail }) => ({ ...ADMIN, ...mail.settings }));
      await use(site);
      await site.close();
    },
    { scope: "worker" },
  ],

  tabs: [({ browser }, use) => use(keptTabs(browser)), { scope: "worker" }],

  page: async ({ tabs, site, viewport, hasTouch, isMobile, reducedMotion }, use) => {
    const options = { viewport, hasTouch, isMobile };
    const page = await tabs.take(options);
    await page.emulateMedia({ media: null, colorScheme: "light", reducedMotion });
    await use(page);
    await tabs.wipe(page, options, site.app.url);
  },

  context: ({ page }, use) => use(page.context()),

  model: ({ site }, use) => use(site.model.reset()),

  /** Starts a site for this test alone, to change or to break. */
  ownSite: async ({}, use) => {
    const sites = [];
    await use(async (settings) => sites[sites.push(await startSite(settings)) - 1]);
    await Promise.all(sites.map((site) => site.close()));
  },

  /** Errors that the page logged or threw. Any that a test leaves here fails it. */
  pageErrors: [
    async ({ context }, use) => {
      const errors = [];
      const onThrown = (thrown) => errors.push(thrown.error().message);
      const onLogged = (message) => {
        if (message.type() === "error" && !message.text().startsWith("Failed to load resource"))
          errors.push(message.text());
      };
      context.on("weberror", onThrown).on("console", onLogged);
      await use(errors);
      context.off("weberror", onThrown).off("console", onLogged);
      expect(errors).toEqual([]);
    },
    { auto: true },
  ],

  /** A tab that has opened nothing yet. */
  tab: ({ page }, use) => use(new Screen(page)),

  /** A new user, who is signed in to the tab, on another device. */
  device: async ({ site, tab, launchOptions, model: _ }, use) => {
    const person = await site.member(githubAccount(), launchOptions.env.TZ);
    await tab.become(person);
    await use(person);
  },

  /** Their home page. */
  chat: async ({ tab, device }, use) => use(await tab.open(device.url)),
});

/** Defines the same tests for a desktop and a phone. */
export function inEverySize(define) {
  for (const [size, options] of Object.entries({ desktop: {}, phone: PHONE })) {
    test.describe(size, () => {
      test.use(options);
      define(size, options);
    });
  }
}
