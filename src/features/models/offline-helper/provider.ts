import type {
  LanguageModelV4,
  LanguageModelV4Message,
  LanguageModelV4StreamPart,
  LanguageModelV4ToolResultOutput,
} from "@ai-sdk/provider";
import { generateId } from "ai";
import { z } from "zod";
import type { Provider } from "@/features/models/provider";
import { answerWithoutTools, callFor } from "./rules";

// The helper is a model like any other to the rest of Parley, so a first run uses the real reply path.

const NO_USAGE = {
  inputTokens: { total: 0, noCache: 0, cacheRead: 0, cacheWrite: 0 },
  outputTokens: { total: 0, text: 0, reasoning: 0 },
};

const summarised = z.object({ summary: z.string() });

function finish(unified: "stop" | "tool-calls"): LanguageModelV4StreamPart {
  return { type: "finish", finishReason: { unified, raw: undefined }, usage: NO_USAGE };
}

function say(text: string): LanguageModelV4StreamPart[] {
  const id = "text";
  return [
    { type: "text-start", id },
    { type: "text-delta", id, delta: text },
    { type: "text-end", id },
    finish("stop"),
  ];
}

function describe(output: LanguageModelV4ToolResultOutput): string {
  if (output.type === "error-text") return `That did not work. ${output.value}`;
  const summary =
    output.type === "text" && summarised.safeParse(JSON.parse(output.value)).data?.summary;
  // Signs such as `*` are arithmetic here, not markdown.
  return summary ? summary.replace(/[\\*_`[\]~]/g, "\\$&") : "Done.";
}

function answer(last: LanguageModelV4Message | undefined): LanguageModelV4StreamPart[] {
  if (last?.role === "tool") {
    const results = last.content.filter((part) => part.type === "tool-result");
    return say(results.map(({ output }) => describe(output)).join("\n\n"));
  }
  const question =
    last?.role === "user" ? last.content.findLast((part) => part.type === "text") : undefined;
  const call = callFor(question?.text ?? "");
  if (!call) return say(answerWithoutTools(question?.text ?? ""));
  const { toolName, input } = call;
  return [
    { type: "tool-call", toolCallId: generateId(), toolName, input: JSON.stringify(input) },
    finish("tool-calls"),
  ];
}

const helper: LanguageModelV4 = {
  specificationVersion: "v4",
  provider: "parley",
  modelId: "offline-helper",
  supportedUrls: {},
  doGenerate: () => Promise.reject(new Error("The offline helper only answers in a chat.")),
  doStream: async ({ prompt }) => ({
    stream: new ReadableStream({
      start(controller) {
        for (const part of answer(prompt.at(-1))) controller.enqueue(part);
        controller.close();
      },
    }),
  }),
};

export const offlineHelper: Provider = {
  id: "parley",
  name: "Built in",
  baseUrl: "",
  listModels: async () => [{ id: helper.modelId, name: "Offline helper (not an AI)" }],
  languageModel: () => helper,
};
