import "server-only";
import type { Model, Prices } from "./provider";

// Providers' published prices come from a table in the genai-prices package, which is never fetched.

export interface BilledTokens {
  /** With those read from and written to the cache. */
  input: number;
  cachedInput: number;
  cacheWrite: number;
  /** With reasoning. */
  output: number;
}

async function publishedCost(
  { ownId, provider }: Model,
  tokens: BilledTokens,
): Promise<number | undefined> {
  // No provider with published prices is reached without TLS, and the table is a megabyte to load.
  if (!provider.baseUrl.startsWith("https:")) return undefined;
  const { calcPrice } = await import("@pydantic/genai-prices");
  const usage = {
    input_tokens: tokens.input,
    cache_read_tokens: tokens.cachedInput,
    cache_write_tokens: tokens.cacheWrite,
    output_tokens: tokens.output,
  };
  try {
    const found = calcPrice(usage, ownId, { providerApiUrl: provider.baseUrl });
    // Some of the table's models have no prices, which it adds up to nothing.
    return found && Object.keys(found.model_price).length > 0 ? found.total_price : undefined;
  } catch {
    // It refuses counts that contradict each other.
    return undefined;
  }
}

/** US dollars, by the admin's or the listed prices, else by the published ones; if there are any. */
export async function priceOf(model: Model, tokens: BilledTokens): Promise<number | undefined> {
  if (!model.prices) return publishedCost(model, tokens);
  const { input, cachedInput = input, output } = model.prices;
  const cached = Math.min(tokens.cachedInput, tokens.input);
  return ((tokens.input - cached) * input + cached * cachedInput + tokens.output * output) / 1e6;
}

/** For showing. A very long prompt may cost more. */
export async function publishedPrices(model: Model): Promise<Prices | undefined> {
  const none = { input: 0, cachedInput: 0, cacheWrite: 0, output: 0 };
  const perMillion = async (thousand: Partial<BilledTokens>) => {
    const cost = await publishedCost(model, { ...none, ...thousand });
    return cost === undefined ? undefined : Number((cost * 1000).toPrecision(10));
  };
  const [input, cachedInput, output] = await Promise.all([
    perMillion({ input: 1000 }),
    perMillion({ input: 1000, cachedInput: 1000 }),
    perMillion({ output: 1000 }),
  ]);
  return input === undefined || output === undefined ? undefined : { input, cachedInput, output };
}
