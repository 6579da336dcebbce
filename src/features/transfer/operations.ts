import "server-only";
import { z } from "zod";
import { operation } from "@/features/accounts/operation";
import { requireChat } from "@/features/chats/chats";
import { id } from "@/features/chats/id";
import { requireShared } from "@/features/chats/sharing/shares";
import { readBranch, requireFinishedBranch } from "@/features/chats/tree";
import { branchOf } from "@/features/files/shown";
import { download } from "@/platform/download";
import { upload } from "@/platform/upload";
import { copyBranch } from "./copies";
import { entriesOfChat, exportZip } from "./export";
import { listLatestImports, receiveImport, requireImport } from "./imports";
import { toMarkdown } from "./to-markdown";

export const startImport = operation({
  input: z.object({ file: upload }),
  handler: async (user, { file }) => ({ id: await receiveImport(user, file) }),
});

export const listImports = operation({
  input: z.object({}),
  handler: async (user) => ({ imports: await listLatestImports(user) }),
});

export const readImport = operation({
  input: z.object({ id: z.string() }),
  handler: (user, { id }) => requireImport(user, id),
});

export const exportChat = operation({
  input: z.object({
    id,
    format: z.enum(["markdown", "json"], "The format is markdown or json.").default("json"),
  }),
  async handler(user, { id, format }) {
    const chat = await requireChat(user, id);
    if (format === "json") {
      const entries = await Array.fromAsync(entriesOfChat(chat));
      const json = JSON.stringify(entries.length === 1 ? entries[0] : entries, null, 2);
      return download(json, `${chat.title}.json`, "application/json");
    }
    const markdown = await toMarkdown(chat.title, await readBranch(chat, chat.leafId ?? ""));
    return download(markdown, `${chat.title}.md`, "text/markdown; charset=utf-8");
  },
});

export const exportAll = operation({
  input: z.object({}),
  handler: async (user) =>
    download(
      await exportZip(user),
      `parley-${new Date().toISOString().slice(0, 10)}.zip`,
      "application/zip",
    ),
});

export const forkChat = operation({
  input: z.object({ id, messageId: id }),
  async handler(user, { id, messageId }) {
    const chat = await requireChat(user, id);
    const messages = await requireFinishedBranch(chat, messageId);
    return copyBranch(user, `Fork of ${chat.title}`, { chatId: id, userId: user.id, messages });
  },
});

export const continueShared = operation({
  input: z.object({ token: z.string() }),
  async handler(user, { token }) {
    const shared = await requireShared(token);
    return copyBranch(user, shared.title, branchOf(shared));
  },
});
