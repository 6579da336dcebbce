import "server-only";
import { z } from "zod";
import { defineTool } from "@/features/tools/tool";
import { quoteOf } from "./quotes";

const tidy = (value: number) => Number(value.toPrecision(7));

const input = z.object({
  symbol: z
    .string()
    .regex(/^[\w^][\w.^=&-]{0,19}$/, "Use a ticker.")
    .describe("Such as AAPL or VOD.L"),
});

export const getStockPrice = defineTool(() => ({
  description:
    "Get the latest price of a stock, fund or index, with the day's change and the last month's closes.",
  input,
  async run(input, signal) {
    const symbol = input.symbol.toUpperCase();
    const { previousClose, closes, ...quote } = await quoteOf(symbol, signal);
    const change = previousClose ? Number((quote.price - previousClose).toFixed(4)) : undefined;
    const percent =
      previousClose && change !== undefined
        ? Number(((change / previousClose) * 100).toFixed(2))
        : undefined;
    const price = [quote.price, quote.currency === "GBp" ? "pence" : quote.currency]
      .join(" ")
      .trim();
    const moved =
      percent === undefined
        ? ""
        : `, ${percent < 0 ? "down" : "up"} ${Math.abs(percent)}% on the day`;
    return {
      summary: `${symbol} is at ${price}${moved}.`,
      symbol,
      ...quote,
      change,
      percent,
      closes: closes.map(tidy),
    };
  },
}));
