import { streamText } from "ai";
import fc from "fast-check";
import { expect, test } from "vitest";
import { connect } from "@/features/models/providers/connect";
import { chooseCut, turnsOf } from "@/features/replies/prompt/fit";
import { toModelMessages } from "@/features/replies/prompt/model-messages";
import { ScriptedModel } from "../support/model";
import { awkwardJson, awkwardText, SEEDED } from "./arbitraries";

const toolPart = fc.record({
  type: fc.constantFrom("tool-calculate", "tool-no such tool!", "tool-", "dynamic-tool"),
  toolName: fc.oneof(awkwardText, fc.constant("x".repeat(100))),
  toolCallId: fc.oneof(awkwardText, fc.constantFrom("call_0", "x".repeat(80))),
  state: fc.constantFrom(
    "input-streaming",
    "input-available",
    "approval-requested",
    "approval-responded",
    "output-available",
    "output-error",
    "output-denied",
  ),
  input: fc.option(awkwardJson, { nil: undefined }),
  output: fc.option(awkwardJson, { nil: undefined }),
  errorText: fc.option(awkwardText, { nil: undefined }),
});

const part = fc.oneof(
  fc.record({ type: fc.constant("text"), text: awkwardText }),
  fc.record({
    type: fc.constant("reasoning"),
    text: awkwardText,
    providerMetadata: fc.constant({ compatible: { field: "reasoning" } }),
  }),
  fc.constantFrom(
    { type: "step-start" },
    { type: "file", mediaType: "image/png", url: "data:image/png;base64,iVBORw0KGgo=" },
    { type: "file", mediaType: "application/pdf", url: "/api/files/1", filename: "\0.pdf" },
    { type: "data-unknown", data: 1 },
  ),
  toolPart,
);

const attempt = fc.record({
  model: fc.constantFrom("swift-1", "other"),
  provider: fc.constant("openai"),
  firstPart: fc.nat(3),
  outcome: fc.constantFrom("answered", "called_tools", "lost"),
});

const message = (role) =>
  fc.record({
    id: fc.uuid(),
    role,
    parts: fc.array(part, { maxLength: 6 }),
    metadata: fc.record({ attempts: fc.array(attempt, { maxLength: 2 }) }),
  });

const rules = fc.record({
  quirks: fc
    .subarray([
      "no-tools",
      "no-images",
      "plain-history",
      "plain-reply",
      "always-reasoning-back",
      "always-signature",
    ])
    .map((some) => new Set(some)),
  maxToolLength: fc.constantFrom(5, 30_000),
  maxReplyLength: fc.constantFrom(5, undefined),
  summary: fc.constantFrom(undefined, "Earlier things."),
});

test("any stored history, from any turn on, yields a prompt that a strict provider accepts", async ({
  onTestFinished,
}) => {
  const server = await ScriptedModel.start();
  onTestFinished(server.close);
  const provider = { ...connect("custom", { baseUrl: `${server.url}/v1` }), id: "openai" };
  const earlier = fc.array(message(fc.constantFrom("user", "assistant")), { maxLength: 6 });

  await fc.assert(
    fc.asyncProperty(
      earlier,
      message(fc.constant("user")),
      message(fc.constant("assistant")),
      rules,
      fc.nat(),
      async (earlier, question, reply, rules, cut) => {
        const stored = JSON.stringify([earlier, question, reply]);
        const turns = turnsOf([...earlier, question]);
        const messages = toModelMessages(turns.slice(cut % turns.length).flat(), reply, {
          ...rules,
          model: { id: "swift-1", provider },
        });
        const errors = [];
        const result = streamText({
          model: provider.languageModel("swift-1", rules.quirks),
          instructions: "Help.",
          messages,
          maxRetries: 0,
          onError: ({ error }) => errors.push(error.message),
        });
        await result.consumeStream();
        expect(errors).toEqual([]);
        expect(await result.text).toBe("Fine.");
        expect(JSON.stringify([earlier, question, reply])).toBe(stored);
      },
    ),
    SEEDED,
  );
});

test("a cut keeps the last turn, and what it keeps fits unless that turn alone does not", () => {
  const summaries = fc.array(
    fc.record({ turns: fc.integer({ min: 1, max: 20 }), tokens: fc.nat(2000) }),
  );
  fc.assert(
    fc.property(
      fc.array(fc.nat(3000), { minLength: 1 }),
      fc.nat(8000),
      summaries,
      (sizes, budget, stored) => {
        const { turns, summary, summaryTokens } = chooseCut(sizes, budget, stored);
        const kept = sizes
          .slice(turns)
          .reduce((sum, size) => sum + size, summary?.tokens ?? summaryTokens);
        expect(turns).toBeLessThan(sizes.length);
        expect(kept).toBeLessThanOrEqual(Math.max(budget, sizes.at(-1)));
      },
    ),
    SEEDED,
  );
});
