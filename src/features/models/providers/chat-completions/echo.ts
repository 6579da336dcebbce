import type {
  JSONObject,
  LanguageModelV4Message,
  LanguageModelV4Middleware,
  LanguageModelV4StreamPart as Part,
} from "@ai-sdk/provider";
import { mapParts } from "@/features/models/map-parts";
import type { ReasoningField, WireMessage } from "./wire";

// Servers disagree about how reasoning is to be sent back, but each takes it in the form that it gave
// it in. So that form is stored with the step's parts, and echoed.

/** The key of this client's provider metadata. */
export const CLIENT_NAME = "compatible";

/** Notes what one call's stream carries that the AI SDK's client would drop. */
export class Echo {
  /** A finish reason has come. */
  hasFinished = false;
  #field: ReasoningField | undefined;
  #signature: string | undefined;
  readonly #details: JSONObject[] = [];
  #hasMarkedCall = false;

  hear(delta: WireMessage): void {
    if (delta.reasoning_content) this.#field = "reasoning_content";
    else if (delta.reasoning) this.#field = "reasoning";
    for (const detail of delta.reasoning_details ?? []) this.#addDetail(detail);
    // Gemini signs a step's first call, at times in a delta of its own.
    for (const { extra_content } of [delta, ...(delta.tool_calls ?? [])]) {
      this.#signature ??= extra_content?.google?.thought_signature;
    }
  }

  readonly middleware: LanguageModelV4Middleware = {
    specificationVersion: "v4",
    transformParams: async ({ params }) => ({ ...params, prompt: params.prompt.map(echoed) }),
    wrapStream: async ({ doStream }) => {
      const result = await doStream();
      return { ...result, stream: mapParts(result.stream, (part) => [this.#marked(part)]) };
    },
  };

  // A block of text arrives in pieces, and its signature, which covers all of it, with the last.
  #addDetail(detail: JSONObject): void {
    const last = this.#details.at(-1);
    const key = detail.type === "reasoning.summary" ? "summary" : "text";
    const isPiece = detail.type === `reasoning.${key}` && last?.type === detail.type;
    if (!last || !isPiece || last.index !== detail.index || last.signature) {
      this.#details.push({ ...detail });
      return;
    }
    Object.assign(last, detail, { [key]: `${last[key] ?? ""}${detail[key] ?? ""}` });
  }

  #marked(part: Part): Part {
    if (part.type === "reasoning-end" && this.#field) {
      return { ...part, providerMetadata: { [CLIENT_NAME]: { field: this.#field } } };
    }
    if (part.type !== "tool-call" || this.#hasMarkedCall) return part;
    this.#hasMarkedCall = true;
    const details = this.#details.length > 0 ? this.#details : undefined;
    if (!details && !this.#signature) return part;
    return {
      ...part,
      providerMetadata: { [CLIENT_NAME]: { thoughtSignature: this.#signature, details } },
    };
  }
}

// Left alone, the SDK would send all reasoning as `reasoning_content`.
function echoed(message: LanguageModelV4Message): LanguageModelV4Message {
  if (message.role !== "assistant") return message;
  const fields: JSONObject = {};
  for (const part of message.content) {
    const { field, details } = part.providerOptions?.[CLIENT_NAME] ?? {};
    if (details) fields.reasoning_details = details;
    if (part.type === "reasoning" && typeof field === "string")
      fields[field] = `${fields[field] ?? ""}${part.text}`;
  }
  return {
    role: "assistant",
    content: message.content.filter(({ type }) => type !== "reasoning"),
    providerOptions: { openaiCompatible: fields },
  };
}
