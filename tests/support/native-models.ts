import { sendJson, serve } from "./loopback";

/** A provider that lists `models` and streams the next events in `script`, or else `usual`. */
async function startProvider({ keyHeader, models, usual }) {
  const provider = { script: [], calls: [] };
  const server = await serve(({ url, method, body, headers }, response) => {
    if (headers[keyHeader] !== "the-key")
      return sendJson(response, { error: { message: "Bad key" } }, 401);
    if (method === "GET") return sendJson(response, models);
    const call = { path: url.pathname, ...JSON.parse(body) };
    if (!call.stream && !call.path.includes("stream")) return sendJson(response, {}, 500);

    provider.calls.push(call);
    const turn = provider.script.shift() ?? usual;
    if (turn.status) return sendJson(response, turn.body, turn.status);
    response.writeHead(200, { "content-type": "text/event-stream" });
    response.end(turn.map((event) => `data: ${JSON.stringify(event)}\n\n`).join(""));
  });
  return Object.assign(provider, server);
}

/** The events of one Anthropic message. Each block is its opening, then its deltas. */
export function anthropicMessage(stop_reason, ...blocks) {
  const usage = { input_tokens: 10, cache_read_input_tokens: 90, cache_creation_input_tokens: 0 };
  return [
    { type: "message_start", message: { id: "msg_1", role: "assistant", usage } },
    ...blocks.flatMap(([content_block, ...deltas], index) => [
      { type: "content_block_start", index, content_block },
      ...deltas.map((delta) => ({ type: "content_block_delta", index, delta })),
      { type: "content_block_stop", index },
    ]),
    { type: "message_delta", delta: { stop_reason }, usage: { output_tokens: 5 } },
    { type: "message_stop" },
  ];
}

export function anthropicText(text) {
  return [
    { type: "text", text: "" },
    { type: "text_delta", text },
  ];
}

export function startAnthropic() {
  return startProvider({
    keyHeader: "x-api-key",
    models: {
      data: [
        { id: "claude-sonnet-4-6", display_name: "Claude Sonnet 4.6", max_input_tokens: 200_000 },
      ],
    },
    usual: anthropicMessage("end_turn", anthropicText("Claude here.")),
  });
}

export function geminiChunk(parts, finishReason) {
  const usageMetadata = { promptTokenCount: 10, candidatesTokenCount: 5 };
  return { candidates: [{ content: { role: "model", parts }, finishReason }], usageMetadata };
}

export function startGoogle() {
  const models = [
    {
      name: "models/gemini-3-flash",
      displayName: "Gemini 3 Flash",
      supportedGenerationMethods: ["generateContent"],
    },
    { name: "models/aqa", supportedGenerationMethods: ["generateAnswer"] },
  ];
  return startProvider({
    keyHeader: "x-goog-api-key",
    models: { models },
    usual: [geminiChunk([{ text: "Gemini here." }], "STOP")],
  });
}
