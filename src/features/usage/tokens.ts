import type { LanguageModelUsage } from "ai";

export interface Usage {
  inputTokens: number;
  cachedInputTokens: number;
  outputTokens: number;
  reasoningTokens: number;
  totalTokens: number;
  /** Some of these figures are guessed from the text, because the provider reported none. */
  estimated: boolean;
}

const ASCII_PER_TOKEN = 4;

/** A rough count for any model: four ASCII characters a token, and about one for any other character. */
export function estimateTokens(text: string): number {
  const extraBytes = Buffer.byteLength(text) - text.length;
  return Math.ceil(text.length / ASCII_PER_TOKEN + extraBytes * 0.4);
}

export function estimatedUsage(inputTokens: number, outputTokens: number): Usage {
  const totalTokens = inputTokens + outputTokens;
  return {
    inputTokens,
    cachedInputTokens: 0,
    outputTokens,
    reasoningTokens: 0,
    totalTokens,
    estimated: true,
  };
}

const MAX_TOKENS = 1e9;

function countIn(value: unknown): number {
  return typeof value === "number" && value > 0 ? Math.ceil(Math.min(value, MAX_TOKENS)) : 0;
}

/**
 * What the provider counted. Servers report a count that they lack as nothing or as 0, and no call has 0
 * tokens in, so the estimate stands in for such a count.
 */
export function reportedUsage(usage: LanguageModelUsage | undefined, estimate: Usage): Usage {
  const { total_tokens, prompt_cache_hit_tokens } = usage?.raw ?? {};
  const input = countIn(usage?.inputTokens);
  const said = countIn(usage?.outputTokens);
  const reasoningTokens = countIn(usage?.outputTokenDetails.reasoningTokens);
  // Some servers leave reasoning out of the output, which shows in the total or in its being larger.
  const output = Math.max(
    reasoningTokens > said ? said + reasoningTokens : said,
    input && countIn(total_tokens) - input,
  );
  const inputTokens = input || estimate.inputTokens;
  const outputTokens = output || estimate.outputTokens;
  return {
    inputTokens,
    cachedInputTokens: Math.min(
      inputTokens,
      countIn(usage?.inputTokenDetails.cacheReadTokens || prompt_cache_hit_tokens),
    ),
    outputTokens,
    reasoningTokens,
    totalTokens: inputTokens + outputTokens,
    estimated: inputTokens !== input || outputTokens !== output,
  };
}

export function addUsage(a: Usage | undefined, b: Usage): Usage {
  if (!a) return b;
  return {
    inputTokens: a.inputTokens + b.inputTokens,
    cachedInputTokens: a.cachedInputTokens + b.cachedInputTokens,
    outputTokens: a.outputTokens + b.outputTokens,
    reasoningTokens: a.reasoningTokens + b.reasoningTokens,
    totalTokens: a.totalTokens + b.totalTokens,
    estimated: a.estimated || b.estimated,
  };
}
