import { sendJson, serve } from "./loopback";

export const SEARCH_KEY = "search-key-0123456789";

const DAY = 86_400;
const NOON = Date.UTC(2026, 2, 2, 12) / 1000;
const ACME = {
  meta: {
    symbol: "ACME",
    currency: "USD",
    longName: "Acme Inc.",
    regularMarketPrice: 41.5,
    regularMarketTime: NOON,
    chartPreviousClose: 30,
  },
  timestamp: [6, 5, 4, 3, 2, 1, 0].map((daysAgo) => NOON - daysAgo * DAY),
  indicators: { quote: [{ close: [38, 39.2, 38.6, null, 40.4, 40, 41.4] }] },
};

export function article(title, text) {
  return `<!doctype html><html><head><title>${title}</title><script>track()</script></head><body>
    <nav><a href="/">Home</a> <a href="/shop">Shop</a></nav>
    <article><h1>${title}</h1>${`<p>${text}</p>`.repeat(12)}</article>
    <footer>Accept cookies</footer></body></html>`;
}

const PAGES = {
  "/wiki/Green_tea": article("Green tea", "A cup of green tea holds about 28 mg of caffeine."),
  "/wiki/Black_tea": article("Black tea", "A cup of black tea holds about 47 mg of caffeine."),
};

/** Each service's answer, as `[body, status]`. Only a search for tea finds anything. */
function services({ url, body, method, headers }) {
  const query = { ...Object.fromEntries(url.searchParams), ...(body && JSON.parse(body)) };
  const found = (words, toHit) =>
    /tea/.test(words)
      ? ["Green tea", "Black tea"].map((title) =>
          toHit(title, `${url.origin}/wiki/${title.replace(" ", "_")}`, `${title} & caffeine`),
        )
      : [];
  const withContent = (title, url, content) => ({ title, url, content });
  const symbol = /^\/v8\/finance\/chart\/(.+)/.exec(url.pathname)?.[1];

  switch (symbol ? "yahoo" : `${method} ${url.pathname}`) {
    case "GET /searxng/search":
      if (query.format !== "json") return ["Forbidden", 403];
      return [{ results: found(query.q, withContent), unresponsive_engines: [] }];
    case "GET /brave/res/v1/web/search": {
      if (headers["x-subscription-token"] !== SEARCH_KEY)
        return [{ type: "ErrorResponse", error: { code: "SUBSCRIPTION_TOKEN_INVALID" } }, 422];
      const results = found(query.q, (title, url, description) => ({ title, url, description }));
      return [results.length > 0 ? { web: { results } } : { type: "search" }];
    }
    case "POST /tavily/search":
      if (headers.authorization !== `Bearer ${SEARCH_KEY}`)
        return [{ detail: { error: "Unauthorized" } }, 401];
      return [{ results: found(query.query, withContent) }];
    case "POST /serper/search": {
      if (headers["x-api-key"] !== SEARCH_KEY) return [{ message: "Unauthorized." }, 403];
      const organic = found(query.q, (title, link, snippet) => ({ title, link, snippet }));
      return [organic.length > 0 ? { organic } : { searchParameters: query }];
    }
    case "GET /w/api.php": {
      if (!/^Parley\/.*https:/.test(headers["user-agent"])) return ["Set a user agent", 403];
      const search = found(query.srsearch, (title) => ({
        title,
        snippet: `${title.replace("tea", '<span class="searchmatch">tea</span>')} &amp; caffeine`,
      }));
      return [{ query: { searchinfo: { totalhits: search.length }, search } }];
    }
    case "yahoo":
      if (symbol === "ACME") return [{ chart: { error: null, result: [ACME] } }];
      return [{ chart: { result: null, error: { code: "Not Found" } } }, 404];
    case "GET /api/v1/quote":
      if (query.symbol === "ACME") return [{ c: 39, d: -1, dp: -2.5, pc: 40, t: NOON }];
      return [{ c: 0, d: null, dp: null, pc: 0, t: 0 }];
    default:
      return ["Not found", 404];
  }
}

/** A stand-in for the search engines, the stock quotes, and the pages that a search finds. */
export async function startWeb() {
  const web = {
    /** Set this to answer the next request some other way. */
    next: undefined,
    /** More pages: a handler for each path. */
    pages: {},
    requests: [],
  };
  const server = await serve((request, response) => {
    const path = request.url.pathname;
    web.requests.push(request);
    const handler = web.next ?? web.pages[path];
    web.next = undefined;
    if (handler) return handler(response);
    if (PAGES[path]) return response.setHeader("content-type", "text/html").end(PAGES[path]);
    sendJson(response, ...services(request));
  });
  const { url } = server;
  return Object.assign(web, server, {
    settings: {
      WIKIPEDIA_URL: url,
      BRAVE_URL: `${url}/brave`,
      TAVILY_URL: `${url}/tavily`,
      SERPER_URL: `${url}/serper`,
      YAHOO_FINANCE_URL: url,
      FINNHUB_URL: url,
      READ_URL_ALLOWED_HOSTS: new URL(url).host,
    },
  });
}
