import "server-only";
import { z } from "zod";
import { operation } from "@/features/accounts/operation";
import { requireChat } from "@/features/chats/chats";
import { id } from "@/features/chats/id";
import { readBranch } from "@/features/chats/tree";
import { download } from "@/platform/download";
import { upload } from "@/platform/upload";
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
    const markdown = toMarkdown(chat.title, await readBranch(chat, chat.leafId ?? ""));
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
