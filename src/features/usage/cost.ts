import "server-only";
import type { LanguageModelUsage } from "ai";
import { z } from "zod";
import { priceOf } from "@/features/models/prices";
import type { Model } from "@/features/models/provider";
import type { CallRow } from "./tables";
import type { Usage } from "./tokens";

const charge = z.number().min(0).max(1e6);

// With the customer's own upstream key, OpenRouter's `cost` is only its fee.
const ownFigure = z.object({
  cost: charge,
  is_byok: z.boolean().catch(false),
  cost_details: z.object({ upstream_inference_cost: charge }).optional().catch(undefined),
});

/** The provider's own figure, else one from known prices, else none. */
export async function costOf(
  model: Model | undefined,
  usage: Usage,
  reported?: LanguageModelUsage,
): Promise<Pick<CallRow, "costUsd" | "costSource">> {
  const own = ownFigure.safeParse(reported?.raw).data;
  const upstream = own?.is_byok ? own.cost_details?.upstream_inference_cost : 0;
  if (own && upstream !== undefined)
    return { costUsd: own.cost + upstream, costSource: "provider" };
  // The provider turned the call down, and charges nothing for that.
  if (usage.totalTokens === 0) return { costUsd: 0, costSource: null };

  const costUsd =
    model &&
    (await priceOf(model, {
      input: usage.inputTokens,
      cachedInput: usage.cachedInputTokens,
      cacheWrite: reported?.inputTokenDetails.cacheWriteTokens ?? 0,
      output: usage.outputTokens,
    }));
  return costUsd === undefined
    ? { costUsd: null, costSource: null }
    : { costUsd, costSource: "prices" };
}
