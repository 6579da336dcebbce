import "server-only";
import { z } from "zod";
import type { User } from "@/features/accounts/tables";
import { chatPath } from "@/features/chats/chat-path";
import { searchChats as search } from "@/features/chats/search/search";
import { defineTool } from "@/features/tools/tool";
import { settings } from "@/platform/settings";
import { counted } from "@/platform/text";

const MAX_HITS = 8;

const input = z.object({ query: z.string().min(1).max(200) });

export const searchChats = defineTool((user: User) => ({
  description: "Search the user's earlier chats for messages that have all of a few words.",
  input,
  async run({ query }, _, { chatId }) {
    const hits = (await search(user, query)).chats
      .filter(({ id }) => id !== chatId)
      .slice(0, MAX_HITS);
    return {
      summary: `Found ${counted(hits.length, "chat")} about “${query}”.`,
      isPrivate: true,
      chats: hits.map(({ id, messageId, title, snippet, updatedAt }) => ({
        title,
        snippet,
        date: updatedAt.slice(0, 10),
        url: settings().AUTH_URL + chatPath(id, messageId),
      })),
    };
  },
}));
