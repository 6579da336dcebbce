import { mkdtemp, readdir, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { textOf } from "@/features/chats/message";
import type { WholeChat } from "@/features/chats/whole-chat";
import { type Found, readExport, UnreadableExport } from "@/features/transfer/read/read-export";

/** Reads bytes or text as they are, and anything else as its JSON. */
export async function read(content: unknown): Promise<Found[]> {
  const folder = await mkdtemp(join(tmpdir(), "parley-read-"));
  try {
    const isRaw = typeof content === "string" || Buffer.isBuffer(content);
    await writeFile(join(folder, "upload"), isRaw ? content : JSON.stringify(content));
    const found = await Array.fromAsync(readExport(join(folder, "upload"), folder));
    if ((await readdir(folder)).length > 1) throw new Error("Scratch files were left behind.");
    return found;
  } finally {
    await rm(folder, { recursive: true });
  }
}

export async function readChat(content: unknown): Promise<WholeChat> {
  const [found, ...others] = await read(content);
  if (found && "chat" in found && others.length === 0) return found.chat;
  throw new Error(`Expected one chat: ${JSON.stringify([found, ...others])}`);
}

/** The title of each chat, and the reason for each item that is left out. */
export async function outcomes(content: unknown): Promise<(string | undefined)[]> {
  return (await read(content)).map((found) =>
    "chat" in found ? found.chat.title : `${found.outcome}: ${found.reason}`,
  );
}

export async function refusal(content: unknown): Promise<string> {
  const result = await read(content).catch((error: unknown) => error);
  if (result instanceof UnreadableExport) return result.message;
  throw new Error("The file was not refused.", { cause: result });
}

export function texts({ messages }: WholeChat): string[] {
  return messages.map(textOf);
}

/** Each message as `parent > text`, with a star on the active leaf. */
export function tree({ messages, leafId }: WholeChat): string[] {
  const byId = new Map(messages.map((message) => [message.id, textOf(message)]));
  return messages.map(
    ({ id, parentId }) =>
      `${parentId ? `${byId.get(parentId)} > ` : ""}${byId.get(id)}${id === leafId ? " *" : ""}`,
  );
}

export function done(type: "text" | "reasoning", text: string) {
  return { type, text, state: "done" };
}
