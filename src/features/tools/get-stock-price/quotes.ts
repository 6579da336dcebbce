import "server-only";
import { z } from "zod";
import { askOutside } from "@/features/tools/outside";
import { ToolError } from "@/features/tools/tool";
import { settings } from "@/platform/settings";

export interface Quote {
  service: string;
  name?: string;
  currency?: string;
  price: number;
  /** The close of the trading day before the price's. */
  previousClose?: number;
  /** Daily, oldest first. */
  closes: number[];
}

const UNKNOWN = "does not know this symbol. Use its ticker, such as AAPL or VOD.L.";

const number = z.number().optional().catch(undefined);
const text = z.string().optional().catch(undefined);
const chart = z.object({
  meta: z.object({
    regularMarketPrice: number,
    regularMarketTime: number,
    gmtoffset: number,
    currency: text,
    longName: text,
    shortName: text,
  }),
  timestamp: z.array(z.number()).default([]),
  indicators: z
    .object({ quote: z.array(z.object({ close: z.array(z.number().nullable()).default([]) })) })
    .optional(),
});

async function fromYahoo(symbol: string, signal: AbortSignal): Promise<Quote> {
  const service = "Yahoo Finance";
  const answer = await askOutside({
    service,
    url: `${settings().YAHOO_FINANCE_URL}/v8/finance/chart/${encodeURIComponent(symbol)}`,
    query: { range: "1mo", interval: "1d" },
    answer: z.object({ chart: z.object({ result: z.array(chart).nullable() }) }),
    meanings: {
      404: UNKNOWN,
      401: "is unavailable.",
      403: "is unavailable.",
      429: "is unavailable just now. Try again later.",
    },
    signal,
  });
  const [found] = answer.chart.result ?? [];
  if (!found) throw new ToolError(`${service} ${UNKNOWN}`);
  const {
    regularMarketPrice: price,
    regularMarketTime: time,
    gmtoffset = 0,
    currency,
    longName,
    shortName,
  } = found.meta;
  if (price === undefined) throw new ToolError(`${service} has no price for this symbol.`);

  // Its own `chartPreviousClose` is the close before the whole month.
  const dayOf = (seconds: number) => Math.floor((seconds + gmtoffset) / 86_400);
  const today = dayOf(time ?? found.timestamp.at(-1) ?? 0);
  const closes = found.indicators?.quote[0]?.close ?? [];
  const earlier = found.timestamp.flatMap((at, index) =>
    dayOf(at) < today ? (closes[index] ?? []) : [],
  );
  return {
    service,
    name: longName ?? shortName,
    currency,
    price,
    previousClose: earlier.at(-1),
    closes: [...earlier, price],
  };
}

async function fromFinnhub(symbol: string, key: string, signal: AbortSignal): Promise<Quote> {
  const service = "Finnhub";
  const { c: price, pc } = await askOutside({
    service,
    url: `${settings().FINNHUB_URL}/api/v1/quote`,
    query: { symbol, token: key },
    answer: z.object({ c: z.number(), pc: number }),
    meanings: { 403: "does not offer this symbol on its free plan." },
    signal,
  });
  if (price === 0) throw new ToolError(`${service} ${UNKNOWN}`);
  return { service, price, previousClose: pc, closes: [] };
}

const FRESH_MS = 60_000;
const recent = new Map<string, Quote>();

export async function quoteOf(symbol: string, signal: AbortSignal): Promise<Quote> {
  const known = recent.get(symbol);
  if (known) return known;
  const key = settings().FINNHUB_API_KEY;
  const quote = await (key ? fromFinnhub(symbol, key, signal) : fromYahoo(symbol, signal));
  recent.set(symbol, quote);
  setTimeout(() => recent.delete(symbol), FRESH_MS).unref();
  return quote;
}
