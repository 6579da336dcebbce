import "server-only";
import type { LanguageModelUsage } from "ai";
import { sql } from "drizzle-orm";
import { readCatalogue } from "@/features/models/catalogue";
import { offlineHelper } from "@/features/models/offline-helper/provider";
import type { Model } from "@/features/models/provider";
import { log } from "@/platform/log";
import { patiently } from "@/platform/patiently";
import { prepared, raw, type Slots } from "@/platform/prepared";
import { type Attributes, type Span, telemetry } from "@/platform/telemetry";
import { oneLine } from "@/platform/text";
import { costOf } from "./cost";
import { ORDERLY } from "./outcomes";
import { payerOf, SITE } from "./payer";
import type { CallRow } from "./tables";
import { estimatedUsage, reportedUsage, type Usage } from "./tokens";

export interface Call
  extends Pick<CallRow, "key" | "purpose" | "model" | "provider" | "attempt" | "outcome">,
    Partial<Pick<CallRow, "cause" | "firstTokenMs" | "totalMs">> {
  userId: string;
  /** The model as it was when it was called, if that is still known. */
  called?: Model;
  /** To end, with what the call came to. */
  span?: Span;
  reported?: LanguageModelUsage;
  /** For when the provider reports nothing. None if it turned the call down. */
  estimate: Usage | undefined;
}

/** Records a model call and adds it to the spending, once however often it is told. Never throws. */
export async function recordCall(call: Call): Promise<void> {
  if (call.provider === offlineHelper.id) return;
  try {
    const model =
      call.called ?? (await patiently(readCatalogue)).recorded(call.model, call.provider);
    const usage = reportedUsage(call.reported, call.estimate ?? estimatedUsage(0, 0));
    const cost = await costOf(model, usage, call.reported);
    const named = { ...call, model: oneLine(model?.ownId ?? call.model), ...cost };
    call.span?.end(
      {
        "parley.outcome": call.outcome,
        "gen_ai.usage.input_tokens": usage.inputTokens,
        "gen_ai.usage.output_tokens": usage.outputTokens,
      },
      !ORDERLY.includes(call.outcome),
    );
    const { cause = null, firstTokenMs = null, totalMs = null } = call;
    const counts = await patiently(() =>
      store({ ...named, ...usage, cause, firstTokenMs, totalMs }),
    );
    if (counts.length > 0) measure(named, usage);
  } catch (error) {
    log().error({ error, model: call.model }, "cannot record a model call");
  }
}

type Priced = Call & Pick<CallRow, "costUsd" | "costSource">;

const store = prepared((call: Slots<Priced & Usage>) =>
  raw(sql`
    with recorded as (
      insert into calls (key, user_id, purpose, model, provider, attempt, cause, outcome,
        input_tokens, cached_input_tokens, output_tokens, reasoning_tokens, estimated,
        cost_usd, cost_source, first_token_ms, total_ms)
      values (${call.key}, (select id from users where id = ${call.userId} for key share), ${call.purpose},
        ${call.model}, ${call.provider}, ${call.attempt}, ${call.cause}, ${call.outcome},
        ${call.inputTokens}, ${call.cachedInputTokens}, ${call.outputTokens}, ${call.reasoningTokens},
        ${call.estimated}, ${call.costUsd}, ${call.costSource}, ${call.firstTokenMs}, ${call.totalMs})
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
    returning payer`),
);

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
