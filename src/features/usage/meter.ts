import "server-only";
import type { LanguageModelUsage } from "ai";
import { sql } from "drizzle-orm";
import { readCatalogue } from "@/features/models/catalogue";
import { offlineHelper } from "@/features/models/offline-helper/provider";
import { db } from "@/platform/database";
import { log } from "@/platform/log";
import { patiently } from "@/platform/patiently";
import { type Attributes, telemetry } from "@/platform/telemetry";
import { oneLine } from "@/platform/text";
import { costOf } from "./cost";
import { payerOf, SITE } from "./payer";
import type { CallRow } from "./tables";
import { estimatedUsage, reportedUsage, type Usage } from "./tokens";

export interface Call
  extends Pick<CallRow, "key" | "purpose" | "model" | "provider" | "attempt" | "outcome">,
    Partial<Pick<CallRow, "cause" | "firstTokenMs" | "totalMs">> {
  userId: string;
  reported?: LanguageModelUsage;
  /** For when the provider reports nothing. None if it turned the call down. */
  estimate: Usage | undefined;
}

const NOTHING: Usage = { ...estimatedUsage(0, 0), estimated: false };

/** Records a model call and adds it to the spending, once however often it is told. Never throws. */
export async function recordCall(call: Call): Promise<void> {
  if (call.provider === offlineHelper.id) return;
  try {
    const model = (await patiently(readCatalogue)).recorded(call.model, call.provider);
    const counted = call.reported && reportedUsage(call.reported);
    const usage = counted ?? call.estimate ?? NOTHING;
    const cost = await costOf(model, usage, call.reported);
    const named = { ...call, model: oneLine(model?.ownId ?? call.model), ...cost };
    if (await patiently(() => store(named, usage))) measure(named, usage);
  } catch (error) {
    log().error({ error, model: call.model }, "cannot record a model call");
  }
}

type Priced = Call & Pick<CallRow, "costUsd" | "costSource">;

async function store(call: Priced, usage: Usage): Promise<boolean> {
  const rows = await db().execute(sql`
    with recorded as (
      insert into calls (key, user_id, purpose, model, provider, attempt, cause, outcome,
        input_tokens, cached_input_tokens, output_tokens, reasoning_tokens, estimated,
        cost_usd, cost_source, first_token_ms, total_ms)
      values (${call.key}, (select id from users where id = ${call.userId} for key share), ${call.purpose},
        ${call.model}, ${call.provider}, ${call.attempt}, ${call.cause ?? null}, ${call.outcome},
        ${usage.inputTokens}, ${usage.cachedInputTokens}, ${usage.outputTokens}, ${usage.reasoningTokens},
        ${usage.estimated}, ${call.costUsd}, ${call.costSource}, ${call.firstTokenMs ?? null}, ${call.totalMs ?? null})
      on conflict (key) do nothing
      returning (created_at at time zone 'UTC')::date as day, coalesce(cost_usd, 0) as usd,
        input_tokens + output_tokens as tokens
    )
    insert into spending (payer, day, usd, tokens)
    select payer, day, usd, tokens
    from recorded, (values (${payerOf(call.userId)}), (${SITE})) as payers (payer)
    where payer is not null
    on conflict (payer, day) do update
    set usd = spending.usd + excluded.usd, tokens = spending.tokens + excluded.tokens
    returning payer`);
  return rows.length > 0;
}

export function callAttributes(call: Pick<Call, "purpose" | "model" | "provider">): Attributes {
  return {
    "gen_ai.operation.name": "chat",
    "gen_ai.provider.name": call.provider,
    "gen_ai.request.model": call.model,
    "parley.purpose": call.purpose,
  };
}

function measure(call: Priced, { inputTokens, outputTokens }: Usage): void {
  const { totalMs, firstTokenMs, costUsd } = call;
  const of = { ...callAttributes(call), "parley.outcome": call.outcome };
  telemetry.measure("gen_ai.client.token.usage", inputTokens, {
    ...of,
    "gen_ai.token.type": "input",
  });
  telemetry.measure("gen_ai.client.token.usage", outputTokens, {
    ...of,
    "gen_ai.token.type": "output",
  });
  if (typeof totalMs === "number")
    telemetry.measure("gen_ai.client.operation.duration", totalMs / 1000, of);
  if (typeof firstTokenMs === "number")
    telemetry.measure("parley.model.first_token", firstTokenMs / 1000, of);
  if (costUsd !== null) telemetry.measure("parley.model.cost", costUsd, of);
}
