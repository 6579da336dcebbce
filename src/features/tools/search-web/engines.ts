import "server-only";
import { z } from "zod";
import { askOutside } from "@/features/tools/outside";
import { ToolError } from "@/features/tools/tool";
import { settings } from "@/platform/settings";
import { decodeEntities } from "@/platform/text";

export const RESULTS = 8;

interface Hit {
  title: string;
  url: string;
  snippet: string;
}

interface Engine {
  name: string;
  search(query: string, signal: AbortSignal): Promise<Hit[]>;
}

const text = z.string().catch("");
const hits = z
  .array(
    z.object({
      title: text,
      url: text,
      link: text,
      content: text,
      description: text,
      snippet: text,
    }),
  )
  .default([]);

function toHits(found: z.output<typeof hits> = []): Hit[] {
  return found.map((hit) => ({
    title: hit.title,
    url: hit.url || hit.link,
    snippet: hit.content || hit.description || hit.snippet,
  }));
}

function withoutMarkup(html: string): string {
  return decodeEntities(html.replace(/<\/?(span|strong)[^>]*>/gi, ""));
}

const searxng = (url: string): Engine => ({
  name: "SearXNG",
  async search(q, signal) {
    const { results, unresponsive_engines: silent } = await askOutside({
      service: "SearXNG",
      url: `${url}/search`,
      query: { q, format: "json" },
      answer: z.object({ results: hits, unresponsive_engines: z.array(z.unknown()).default([]) }),
      meanings: {
        403: "does not answer in JSON. The admin must add json to search.formats in its settings.yml.",
      },
      signal,
    });
    if (results.length === 0 && silent.length > 0)
      throw new ToolError("SearXNG's search engines did not answer. Try again later.");
    return toHits(results);
  },
});

const brave = (key: string): Engine => ({
  name: "Brave",
  async search(query, signal) {
    const { web } = await askOutside({
      service: "Brave",
      url: `${settings().BRAVE_URL}/res/v1/web/search`,
      query: {
        q: query.split(" ").slice(0, 50).join(" "),
        count: String(RESULTS),
        text_decorations: "false",
      },
      headers: { "X-Subscription-Token": key },
      answer: z.object({ web: z.object({ results: hits }).optional() }),
      meanings: { 422: "turned its key down. Tell the admin." },
      signal,
    });
    return toHits(web?.results).map((hit) => ({ ...hit, snippet: withoutMarkup(hit.snippet) }));
  },
});

const USED_UP = "says that its plan is used up. Tell the admin.";

const tavily = (key: string): Engine => ({
  name: "Tavily",
  async search(query, signal) {
    const { results } = await askOutside({
      service: "Tavily",
      url: `${settings().TAVILY_URL}/search`,
      body: { query, max_results: RESULTS },
      headers: { Authorization: `Bearer ${key}` },
      answer: z.object({ results: hits }),
      meanings: { 432: USED_UP, 433: USED_UP },
      signal,
    });
    return toHits(results);
  },
});

const serper = (key: string): Engine => ({
  name: "Serper",
  async search(q, signal) {
    const { organic } = await askOutside({
      service: "Serper",
      url: `${settings().SERPER_URL}/search`,
      body: { q, num: RESULTS },
      headers: { "X-API-KEY": key },
      answer: z.object({ organic: hits }),
      meanings: { 400: USED_UP },
      signal,
    });
    return toHits(organic);
  },
});

const wikipedia = (url: string): Engine => ({
  name: "Wikipedia",
  async search(srsearch, signal) {
    const { query } = await askOutside({
      service: "Wikipedia",
      url: `${url}/w/api.php`,
      query: {
        action: "query",
        list: "search",
        format: "json",
        srsearch,
        srlimit: String(RESULTS),
      },
      answer: z.object({ query: z.object({ search: hits }).optional() }),
      signal,
    });
    if (!query) throw new ToolError("Wikipedia refused this search. Try other words.");
    return query.search.map(({ title, snippet }) => ({
      title,
      url: `${url}/wiki/${encodeURIComponent(title.toWellFormed().replaceAll(" ", "_"))}`,
      snippet: withoutMarkup(snippet),
    }));
  },
});

/** The first that is configured. */
export function searchEngine(): Engine {
  const { SEARXNG_URL, BRAVE_API_KEY, TAVILY_API_KEY, SERPER_API_KEY, WIKIPEDIA_URL } = settings();
  if (SEARXNG_URL) return searxng(SEARXNG_URL);
  if (BRAVE_API_KEY) return brave(BRAVE_API_KEY);
  if (TAVILY_API_KEY) return tavily(TAVILY_API_KEY);
  return SERPER_API_KEY ? serper(SERPER_API_KEY) : wikipedia(WIKIPEDIA_URL);
}
