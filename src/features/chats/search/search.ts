import "server-only";
import { and, desc, eq, type SQL, sql } from "drizzle-orm";
import type { User } from "@/features/accounts/tables";
import { isReplying, ownChats } from "@/features/chats/chats";
import { wordingOf } from "@/features/chats/message";
import { type ChatListPage, summarise } from "@/features/chats/summary";
import { chats, messages } from "@/features/chats/tables";
import { plainText } from "@/markdown/plain-text";
import { db } from "@/platform/database";
import { queriesOf } from "./entries";
import { highlightsIn, snippetOf } from "./snippet";
import { termsOf } from "./words";

const PAGE_SIZE = 20;

/** The user's chats, archived ones too, whose title or one of whose messages has every word. Best first. */
export async function searchChats(user: User, query: string, offset = 0): Promise<ChatListPage> {
  const terms = termsOf(query);
  if (terms.length === 0) return { chats: [], nextCursor: null };
  const { starts, whole } = queriesOf(user.id, terms);
  const all = starts.join(" & ");

  // A title counts for more than any message, and a short message for more than a long one.
  const hits = sql`(
    select chat_id, max(rank) + ln(count(*)) / 1000 as rank,
      (array_agg(message_id order by rank desc) filter (where message_id is not null))[1] as message_id
    from (
      select chat_id, message_id, ts_rank(terms, ${all}::tsquery, 1) + ts_rank(terms, ${whole}::tsquery, 1) as rank
      from search_entries where terms @@ ${all}::tsquery
      union all
      select id, null, 1 + ts_rank(title_terms, ${whole}::tsquery, 1)
      from chats where user_id = ${user.id} and title_terms @@ ${all}::tsquery
      ${starts.length > 1 ? sql`union all ${matchesAcrossPieces(starts)}` : undefined}
    ) matches group by chat_id
  ) hits`;
  const page = db()
    .select({
      chatId: chats.id,
      messageId: sql<string | null>`hits.message_id`.as("message_id"),
      rank: sql`hits.rank`.as("rank"),
    })
    .from(hits)
    .innerJoin(chats, and(eq(chats.id, sql`hits.chat_id`), ownChats(user)))
    .orderBy(desc(sql`hits.rank`), desc(chats.updatedAt), desc(chats.id))
    .limit(PAGE_SIZE + 1)
    .offset(offset)
    .as("page");
  const rows = await db()
    .select({ chat: chats, replying: isReplying, messageId: messages.id, parts: messages.parts })
    .from(page)
    .innerJoin(chats, eq(chats.id, page.chatId))
    .leftJoin(messages, and(eq(messages.chatId, chats.id), eq(messages.id, sql`page.message_id`)))
    .orderBy(desc(sql`page.rank`), desc(chats.updatedAt), desc(chats.id));

  return {
    chats: rows.slice(0, PAGE_SIZE).map(({ chat, replying, messageId, parts }) => {
      const text = wordingOf({ parts: parts ?? [] });
      // What matched may be something that only the markdown has, such as a link's address.
      const snippet = snippetOf(plainText(text), terms) ?? snippetOf(text, terms) ?? chat.title;
      return {
        ...summarise(chat),
        replying,
        messageId,
        snippet,
        highlights: {
          title: highlightsIn(chat.title, terms),
          snippet: highlightsIn(snippet, terms),
        },
      };
    }),
    nextCursor: rows.length > PAGE_SIZE ? String(offset + PAGE_SIZE) : null,
  };
}

/** A message with very many different words is stored in pieces, and no one piece need have every term. */
function matchesAcrossPieces(starts: string[]): SQL {
  return sql`
    select chat_id, message_id, 0
    from (
      select distinct chat_id, message_id from search_entries
      where piece > 0 and terms @@ ${starts.join(" | ")}::tsquery
    ) long
    join search_entries using (chat_id, message_id)
    join unnest(${sql.param(starts)}::text[]) start on terms @@ start::tsquery
    group by chat_id, message_id having count(distinct start) = ${starts.length}`;
}
