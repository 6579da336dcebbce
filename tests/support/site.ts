import { githubAccount, startGithub } from "./github";
import { ScriptedModel } from "./model";
import { Parley } from "./parley";
import { Person } from "./person";
import { createDatabase } from "./postgres";
import { startWeather } from "./weather";
import { startWeb } from "./web";

export const BOSS = githubAccount({ login: "boss" });
export const ADMIN = { ADMIN_USERS: BOSS.login };

/** Parley on a database of its own, with stand-ins for GitHub, a model server, the weather and the web. `models` is what the model server lists; the rest are settings. */
export async function startSite({ models, ...overrides } = {}) {
  const [github, model, weather, web] = await Promise.all([
    startGithub(),
    ScriptedModel.start(),
    startWeather(),
    startWeb(),
  ]);
  if (models) model.models = models;
  const settings = {
    DATABASE_URL: overrides.DATABASE_URL ?? (await createDatabase()),
    AUTH_SECRET: "a-secret-for-tests-only-0123456789",
    ALLOWED_USERS: "*",
    ...github.settings,
    ...model.settings,
    ...weather.settings,
    ...web.settings,
    ...overrides,
  };
  const app = await Parley.start(settings);
  const instances = [app];
  return {
    app,
    github,
    model,
    weather,
    web,
    async signIn(account) {
      const person = new Person(app.url);
      // A first visit, but not to the home page, which would cost more than all the rest.
      await person.signInWith(github, account, "/api/models");
      return person;
    },
    /** The admin of a site that was started with `ADMIN`. */
    async admin() {
      return this.signIn(BOSS);
    },
    /** Someone new, with the id by which an admin knows them. */
    async newcomer() {
      const account = githubAccount();
      const person = await this.signIn(account);
      const { people } = await (await this.admin()).read("/api/admin/people");
      const { id } = people.find(({ githubLogin }) => githubLogin === account.login);
      return Object.assign(person, { id, account });
    },
    /** One more instance on the same database. */
    async addInstance(changes = {}) {
      instances.push(await Parley.start({ ...settings, ...changes }));
      return instances.at(-1);
    },
    async close() {
      await Promise.all(instances.map((instance) => instance.crash()));
      for (const server of [github, model, weather, web]) server.close();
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
