import { createOpenAICompatible } from "@ai-sdk/openai-compatible";
import {
  convertToModelMessages,
  createUIMessageStreamResponse,
  streamText,
  toUIMessageStream,
} from "ai";

const provider = createOpenAICompatible({
  name: "scripted",
  baseURL: process.env.OPENAI_BASE_URL,
  includeUsage: true,
});

/** The plain AI SDK route, with no sign-in and no storage. */
export async function POST(request) {
  const { messages } = await request.json();
  const { stream } = streamText({
    model: provider.chatModel("swift-1"),
    messages: await convertToModelMessages(messages),
  });
  return createUIMessageStreamResponse({ stream: toUIMessageStream({ stream }) });
}
