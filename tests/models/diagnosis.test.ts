import { APICallError } from "@ai-sdk/provider";
import { expect, test } from "vitest";
import { diagnose } from "@/features/models/diagnosis";
import { nextMove } from "@/features/models/recovery";

function said(statusCode, body, responseHeaders = {}) {
  const responseBody = typeof body === "string" ? body : JSON.stringify(body);
  return diagnose(
    new APICallError({
      message: "",
      url: "",
      requestBodyValues: {},
      statusCode,
      responseBody,
      responseHeaders,
    }),
  );
}
const error = (message, more) => ({ error: { message, ...more } });
const viaGateway = (message) =>
  error("Provider returned error", { metadata: { raw: JSON.stringify(error(message)) } });
const moveAfter = (diagnosis, quirks = []) =>
  nextMove(diagnosis, {
    quirks: new Set(quirks),
    moves: [],
    canShrink: true,
    mayOverflowUnseen: false,
  });

test.for([
  ["bad_key", 401, error("Incorrect API key provided")],
  [
    "bad_key",
    400,
    [error("API key not valid. Please pass a valid API key.", { status: "INVALID_ARGUMENT" })],
  ],
  ["no_credit", 402, error("Insufficient Balance")],
  ["no_credit", 400, error("Your credit balance is too low to access the API")],
  ...[
    "insufficient_quota",
    "credit_balance_exhausted",
    "organization_usage_limit_exceeded",
    "project_spend_limit_exceeded",
  ].map((code) => ["no_credit", 429, error("No.", { code })]),
  ["rate_limit", 429, [error("You exceeded your current quota", { status: "RESOURCE_EXHAUSTED" })]],
  [
    "rate_limit",
    429,
    error("Too many tokens: reduce the length of the messages", { code: "slow_down" }),
  ],
  [
    "unknown_model",
    403,
    error("This project does not have access to model x", { code: "model_not_found" }),
  ],
  ["refused", 403, error("Country, region, or territory not supported")],
  ["bad_key", 403, ""],
  ["refused", 500, error("model requires more system memory (12 GiB) than is available")],
  ["overloaded", 529, error("Overloaded")],
  ["overloaded", 502, "<html>Bad Gateway</html>"],
  ["content_filter", 400, error("The response was filtered", { code: "content_filter" })],
  ["content_filter", 403, error("This model requires moderation. Your input was flagged")],
  [
    "provider_error",
    400,
    error("Failed", { code: "tool_use_failed", failed_generation: "context length" }),
  ],
  ["unknown_model", 404, { error: "model not found" }],
  ["refused", 422, { detail: [{ type: "odd", loc: ["body"], msg: "No", input: "rate limit" }] }],
])("%s: %i %j", ([kind, status, body]) => {
  expect(said(status, body).kind).toBe(kind);
});

test.for([
  [
    8192,
    400,
    error("This model's maximum context length is 8192 tokens. However, you requested 9000"),
  ],
  [272_000, 400, error("Input tokens exceed the configured limit of 272000 tokens")],
  [undefined, 400, error("Your input exceeds the context window of this model")],
  [undefined, 400, { object: "error", message: "max_tokens must be at least 1, got -5" }],
  [
    4096,
    400,
    error("the request exceeds the available context size", { n_prompt_tokens: 5000, n_ctx: 4096 }),
  ],
  [2048, 400, { error: "The model is loaded with context length of only 2048 tokens" }],
  [undefined, 400, { error: "Context size has been exceeded." }],
  [undefined, 400, error("prompt too long; exceeded max context length by 12 tokens")],
  [undefined, 400, viaGateway("Input length 9 exceeds the maximum allowed input length")],
  [undefined, 400, error("Please reduce the length of the messages or completion.")],
  [
    6000,
    413,
    error("Request too large for model x: Limit 6000, Requested 9000", {
      code: "rate_limit_exceeded",
    }),
  ],
  [
    1_048_576,
    400,
    [
      error(
        "The input token count (1200000) exceeds the maximum number of tokens allowed (1048576).",
      ),
    ],
  ],
  [
    32_768,
    400,
    {
      object: "error",
      message:
        "Prompt contains 40000 tokens, too large for model with 32768 maximum context length",
    },
  ],
  [200_000, 400, error("prompt is too long: 210000 tokens > 200000 maximum")],
])("an overflow of %s tokens: %i %j", ([windowTokens, status, body]) => {
  expect(said(status, body)).toMatchObject({ kind: "context_overflow", windowTokens });
  expect(moveAfter(said(status, body))).toEqual({ kind: "shrink" });
});

test.for([
  ["no-tools", 400, error("registry.ollama.ai/library/tiny does not support tools")],
  [
    "no-tools",
    400,
    error('"auto" tool choice requires --enable-auto-tool-choice and --tool-call-parser to be set'),
  ],
  ["no-tools", 500, error("tools param requires --jinja flag")],
  ["no-tools", 404, error("No endpoints found that support tool use.")],
  ["no-tools", 400, error("`tool calling` is not supported with this model")],
  [
    "tools-need-no-effort",
    400,
    error("Function tools with reasoning_effort are not supported for gpt-5.4"),
  ],
  ["no-images", 400, error("image_url is only supported by certain models.")],
  ["no-images", 404, error("No endpoints found that support image input")],
  ["no-images", 500, error("image input is not supported")],
  ["no-images", 500, error("this model is missing data required for image input")],
  ["no-images", 400, { object: "error", message: "tiny is not a multimodal model" }],
  ["no-images", 400, error("unknown variant `image_url`, expected `text`")],
  [
    "without-temperature",
    400,
    error("'temperature' does not support 0.3 with this model", { code: "unsupported_value" }),
  ],
  [
    "max-completion-tokens",
    400,
    error("'max_tokens' is not supported. Use 'max_completion_tokens' instead."),
  ],
  ["without-reasoning_effort", 400, error("`reasoning_effort` is not supported with this model")],
  [
    "without-frequency_penalty",
    400,
    [error('Unknown name "frequency_penalty": Cannot find field.')],
  ],
  [
    "always-reasoning-back",
    400,
    error("The reasoning_content in the thinking mode must be passed back to the API."),
  ],
  ["no-reasoning-back", 400, error("property 'reasoning_content' is unsupported")],
  [
    "no-reasoning-back",
    422,
    {
      detail: [
        {
          type: "extra_forbidden",
          loc: ["messages", 2, "reasoning"],
          msg: "Extra inputs are not permitted",
        },
      ],
    },
  ],
  [
    "always-signature",
    400,
    [error("Function call is missing a thought_signature in functionCall parts.")],
  ],
  [
    "plain-history",
    400,
    viaGateway("Gemini models require reasoning details to be preserved in each request."),
  ],
  ["plain-history", 400, error("messages.1.content.0: Invalid `signature` in `thinking` block")],
])("%s gets past %i %j, and is tried once", ([quirk, status, body]) => {
  expect(moveAfter(said(status, body))).toEqual({ kind: "adapt", quirk });
  expect(moveAfter(said(status, body), [quirk])).not.toEqual({ kind: "adapt", quirk });
});

test.for([
  [250, { "retry-after-ms": "250", "retry-after": "9" }, ""],
  [9000, { "retry-after": "9" }, "Try again in 2s"],
  [0, { "retry-after": "Wed, 21 Oct 2015 07:28:00 GMT" }, ""],
  [64_200, {}, "Please try again in 1m4.2s."],
  [21_500, {}, "Please retry in 21.5s."],
  [1000, { "retry-after": "soon" }, ""],
])("it waits %i ms after %j %s", ([waitMs, headers, message]) => {
  expect(moveAfter(said(429, error(message), headers))).toEqual({ kind: "retry", waitMs });
});

test("the innermost message is the one to show, and a page of HTML is none", () => {
  expect(said(400, viaGateway("The real cause")).message).toBe("The real cause");
  expect(said(400, "<html>Oops</html>").message).toBe("");
});
