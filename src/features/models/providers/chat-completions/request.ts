import { PARAMETERS, type Quirks } from "@/features/models/quirks";
import type { WireMessage, WireRequest } from "./wire";

/** Gemini's stand-in for the signature of a call that it did not make. */
const NO_SIGNATURE = { google: { thought_signature: "skip_thought_signature_validator" } };

/** A request as this model needs it. */
export function adaptRequest(request: WireRequest, quirks: Quirks): WireRequest {
  const adapted: WireRequest = {
    ...request,
    messages: request.messages?.map((message) =>
      message.role === "assistant" ? adaptStep(message, quirks) : message,
    ),
  };
  if (quirks.has("tools-need-no-effort") && request.tools) adapted.reasoning_effort = "none";
  for (const name of PARAMETERS) if (quirks.has(`without-${name}`)) adapted[name] = undefined;
  if (quirks.has("max-completion-tokens")) {
    return { ...adapted, max_tokens: undefined, max_completion_tokens: adapted.max_tokens };
  }
  return adapted;
}

function adaptStep(message: WireMessage, quirks: Quirks): WireMessage {
  const { reasoning, reasoning_content, reasoning_details, ...bare } = message;
  const step: WireMessage = quirks.has("no-reasoning-back") ? bare : { ...message };
  if (quirks.has("always-reasoning-back"))
    step.reasoning_content = reasoning_content ?? reasoning ?? "";

  const [first, ...others] = step.tool_calls ?? [];
  if (first && quirks.has("always-signature")) {
    step.tool_calls = [{ extra_content: NO_SIGNATURE, ...first }, ...others];
  }
  return step;
}

/** Has Anthropic cache the instructions, and all up to the last question. */
export function withCacheMarks({ messages = [], ...request }: WireRequest): WireRequest {
  const lastQuestion = messages.findLast(({ role }) => role === "user");
  const marked = messages.map((message) => {
    const { role, content: text } = message;
    if (typeof text !== "string" || (role !== "system" && message !== lastQuestion)) return message;
    return { ...message, content: [{ type: "text", text, cache_control: { type: "ephemeral" } }] };
  });
  return { ...request, messages: marked };
}
