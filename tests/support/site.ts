import { githubAccount, startGithub } from "./github";
import { startMailServer } from "./mail";
import { ScriptedModel } from "./model";
import { Parley } from "./parley";
import { Person } from "./person";
import { createMigratedDatabase } from "./postgres";
import { addSession, onDatabase } from "./seed";
import { until } from "./until";
import { startWeather } from "./weather";
import { startWeb } from "./web";

export const BOSS = githubAccount({ login: "boss" });
export const ADMIN = { ADMIN_USERS: BOSS.login };

/**
 * Parley on a database of its own, with stand-ins for GitHub, a model server, mail, the weather and the web.
 * `given` holds settings, or is a function from the stand-ins to them. Two are no settings: `models` is what the
 * model server lists, and `isMeasured` is for runs whose time or memory counts.
 */
export async function startSite(given = {}) {
  const [github, model, mail, weather, web] = await Promise.all([
    startGithub(),
    ScriptedModel.start(),
    startMailServer(),
    startWeather(),
    startWeb(),
  ]);
  const standIns = { github, model, mail, weather, web };
  const { models, isMeasured, ...overrides } =
    typeof given === "function" ? given(standIns) : given;
  if (models) model.models = models;
  const settings = {
    DATABASE_URL: overrides.DATABASE_URL ?? (await createMigratedDatabase()),
    AUTH_SECRET: "a-secret-for-tests-only-0123456789",
    ALLOWED_USERS: "*",
    ...github.settings,
    ...model.settings,
    ...weather.settings,
    ...web.settings,
    ...overrides,
  };
  const app = await Parley.start(settings, { isMeasured });
  const others = [];
  const removeInstances = () => Promise.all(others.splice(0).map((other) => other.crash()));
  return {
    app,
    ...standIns,
    /** Walks GitHub's redirects. */
    async signIn(account) {
      const person = new Person(app.url);
      // A first visit, but not to the home page, which would cost more than all the rest.
      await person.signInWith(github, account, "/api/models");
      return person;
    },
    /** Someone who has signed in before, for a test that is not about signing in. */
    async member(account = githubAccount(), timeZone) {
      const { userId, cookies } = await addSession(app, account, timeZone);
      return Object.assign(new Person(app.url, cookies), { id: userId, account });
    },
    /** The admin of a site that was started with `ADMIN`. */
    admin() {
      return this.member(BOSS);
    },
    /** One more instance on the same database. */
    async addInstance(changes = {}) {
      const other = await Parley.start({ ...settings, ...changes }, { isMeasured });
      others.push(other);
      return other;
    },
    removeInstances,
    /** Removes every user with all that they own, running replies included. */
    async empty() {
      await removeInstances();
      const remove = (sql) =>
        sql`delete from users; delete from calls; delete from spending`.simple();
      // It may lose a deadlock with a reply that is ending.
      await until(() => onDatabase(app, remove).catch(() => false), "an empty site");
      for (const server of [weather, web]) server.requests.length = 0;
    },
    async close() {
      await Promise.all([app.crash(), removeInstances()]);
      for (const server of Object.values(standIns)) server.close();
    },
  };
}

/** Settings that switch the stand-ins off again, as on a first run. */
export const NO_GITHUB = {
  AUTH_GITHUB_ID: "",
  AUTH_GITHUB_SECRET: "",
  AUTH_GITHUB_ENTERPRISE_URL: "",
  ALLOWED_USERS: "",
};
export const NO_MODEL = { OPENAI_BASE_URL: "", OPENAI_API_KEY: "" };
