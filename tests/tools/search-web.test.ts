import { expect } from "vitest";
import { test } from "../support/fixtures";
import { sendJson } from "../support/loopback";
import { SEARCH_KEY } from "../support/web";
import { callsIn, callTool } from "./calling";

const LIMITED = [{}, 429, "is limiting requests"];

/** Each engine's setting, and its own ways to fail: `[body, status, words]`. */
const ENGINES = {
  SearXNG: [
    ({ url }) => ({ SEARXNG_URL: `${url}/searxng` }),
    ["Forbidden", 403, "add json to search.formats"],
    [{ results: [], unresponsive_engines: [["google", "CAPTCHA"]] }, 200, "did not answer"],
  ],
  Brave: [() => ({ BRAVE_API_KEY: SEARCH_KEY }), [{ detail: SEARCH_KEY }, 422, "its key down"]],
  Tavily: [() => ({ TAVILY_API_KEY: SEARCH_KEY }), [{ detail: {} }, 432, "plan is used up"]],
  Serper: [
    () => ({ SERPER_API_KEY: SEARCH_KEY }),
    [{ message: "Not enough credits" }, 400, "plan is used up"],
    [{ message: "Unauthorized." }, 403, "its key down"],
  ],
  Wikipedia: [undefined, [{ error: { code: "toolong" } }, 200, "refused this search"]],
};

test.for(Object.keys(ENGINES))(
  "%s gives numbered sources, says when there are none, and names its errors",
  async (engine, { site, me, model }) => {
    const [settingsFor, ...failures] = ENGINES[engine];
    const { web } = site;
    const app = settingsFor ? await site.addInstance(settingsFor(web)) : site.app;
    const staged = { me: me.at(app), model };
    const search = (query) => callTool(staged, "searchWeb", { query });

    const { output } = await search("tea & caffeine");
    expect(output.engine).toBe(engine);
    expect(output.summary).toContain(engine === "Wikipedia" ? "Wikipedia" : "the web");
    expect(output.sources).toEqual(
      ["Green", "Black"].map((colour, index) => ({
        number: index + 1,
        title: `${colour} tea`,
        url: `${web.url}/wiki/${colour}_tea`,
        snippet: `${colour} tea & caffeine`,
      })),
    );
    expect((await search("zzz")).output.summary).toContain("no results");

    for (const [body, status, words] of [...failures, LIMITED, ["<html>", 200, "not be read"]]) {
      web.next = (response) => sendJson(response, body, status);
      const { errorText } = await search("tea");
      expect(errorText).toContain(words);
      expect(errorText).not.toContain(SEARCH_KEY);
    }
  },
);

test("a source keeps its number through a chat, and only web addresses are sources", async ({
  site,
  me: here,
  model,
}) => {
  const me = here.at(await site.addInstance({ SERPER_API_KEY: SEARCH_KEY }));
  model.callsTool("searchWeb", { query: "tea" });
  const first = await me.ask("Go");

  const links = [
    "javascript:alert(1)",
    `${site.web.url}/new`,
    `${site.web.url}/wiki/Black_tea#top`,
  ];
  site.web.next = (response) => sendJson(response, { organic: links.map((link) => ({ link })) });
  model.callsTool("searchWeb", { query: "more" });
  const [{ output }] = callsIn(await me.finished(await me.ask("More", { id: first.chatId })));
  expect(output.sources.map(({ number }) => number)).toEqual([3, 2]);
});
