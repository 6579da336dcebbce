import { buffer } from "node:stream/consumers";
import yazl from "yazl";

/** 2024-01-01T00:00:00Z, in seconds. */
export const START = 1_704_067_200;

/**
 * A ChatGPT conversation whose `texts` alternate between question and reply, a second apart. The
 * same `id` with more texts is a later export of the same conversation.
 */
export function chatGptConversation(chat: { id: string; title?: string; texts: string[] }) {
  const { id, title = null, texts } = chat;
  const key = (index: number) => (index < 0 ? "root" : `${id}-message-${index}`);
  const nodes = texts.map((text, index) => ({
    id: key(index),
    parent: key(index - 1),
    message: {
      author: { role: index % 2 ? "assistant" : "user" },
      create_time: START + index,
      content: { content_type: "text", parts: [text] },
      metadata: index % 2 ? { model_slug: "gpt-test" } : {},
    },
  }));
  const root = { id: "root", parent: null, message: null };
  return {
    title,
    create_time: START,
    update_time: START + texts.length,
    mapping: Object.fromEntries([root, ...nodes].map((node) => [node.id, node])),
    current_node: key(texts.length - 1),
    conversation_id: id,
  };
}

export function zipOf(files: Record<string, Buffer | string>): Promise<Buffer> {
  const zip = new yazl.ZipFile();
  for (const [name, content] of Object.entries(files)) zip.addBuffer(Buffer.from(content), name);
  zip.end();
  return buffer(zip.outputStream);
}
