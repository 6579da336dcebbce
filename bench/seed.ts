import { titled, vectorsOf } from "@/features/chats/search/entries";
import { query } from "../tests/support/postgres";
import { onDatabase } from "../tests/support/seed";
import { prose, storedText } from "./texts";

/** What a message is stored with beside its text. Made-up messages copy these from real ones. */
const FACTS = [
  "status",
  "agent",
  "model",
  "provider",
  "usage",
  "timings",
  "finish_reason",
  "attempts",
];

/** A new chat of this person's with `count` messages. */
export async function longChat({ site }, person, count) {
  const first = await person.ask("words 1 Infinity");
  const texts = Array.from({ length: count - 2 }, (_, at) => storedText(at + 1));
  await onDatabase(site.app, async (sql) => {
    await sql`
      insert into messages (chat_id, id, parent_id, role, parts, ${sql(FACTS)})
      select chat_id, 'message-' || n, case when n = 1 then ${first.id} else 'message-' || (n - 1) end, role,
        json_build_array(json_build_object('type', 'text', 'text', text)),
        ${sql(FACTS)}
      from unnest(${texts}::text[]) with ordinality as texts (text, n)
      join messages on chat_id = ${first.chatId} and role = case when n % 2 = 1 then 'user' else 'assistant' end
      order by n`;
    await sql`update chats set leaf_id = ${`message-${texts.length}`} where id = ${first.chatId}`;
    await sql`analyze`;
  });
  return { person, id: first.chatId };
}

const PLACEHOLDER = "________";
const CHATS = 50;
const MESSAGES = 20;

/** Users `from` to `to`, each with 50 chats of 20 messages, searchable, and the session `session-<number>`. */
export function addUsers(adminUrl, from, to, realChatId) {
  const texts = Array.from({ length: CHATS * MESSAGES }, (_, at) => storedText(at + 1));
  const vectors = texts.map((text) => vectorsOf(PLACEHOLDER, text)[0]);
  const titles = Array.from({ length: CHATS }, (_, at) => titled(PLACEHOLDER, prose(4, at)));
  return query(adminUrl, async (sql) => {
    // Foreign keys go unchecked and the search index is built at the end, or this would take many minutes.
    await sql`set session_replication_role = replica`;
    await sql`set maintenance_work_mem = '512MB'`;
    await sql`drop index search_entries_by_term`;
    await sql`create temporary table people as
      select number, md5(number::text)::uuid as id, left(md5(number::text), 8) as key
      from generate_series(${from}::int, ${to}::int) number`;
    await sql`create temporary table texts as
      select text, terms, (n - 1) / ${MESSAGES} + 1 as chat, (n - 1) % ${MESSAGES} + 1 as place
      from unnest(${texts}::text[], ${vectors}::text[]) with ordinality as texts (text, terms, n)`;
    await sql`insert into users (id, name, listed_as, welcomed_at) select id, 'Reader', 'reader' || number, now() from people`;
    await sql`insert into sessions (session_token, user_id, expires) select 'session-' || number, id, now() + interval '1 day' from people`;
    await sql`insert into chats (id, user_id, title, title_terms, leaf_id, updated_at)
      select 'chat-' || number || '-of-' || chat, id, title, replace(terms, ${PLACEHOLDER}, key)::tsvector,
        ${`message-${MESSAGES}`}, now() - chat * interval '1 hour'
      from people, unnest(${titles.map(({ title }) => title)}::text[], ${titles.map(({ titleTerms }) => titleTerms)}::text[])
        with ordinality as titles (title, terms, chat)`;
    await sql`insert into messages (chat_id, id, parent_id, role, parts, ${sql(FACTS)})
      select 'chat-' || number || '-of-' || chat, 'message-' || place, case when place > 1 then 'message-' || (place - 1) end,
        role, json_build_array(json_build_object('type', 'text', 'text', text)), ${sql(FACTS)}
      from people, texts
      join messages on chat_id = ${realChatId} and role = case when place % 2 = 1 then 'user' else 'assistant' end
      order by chat, number, place`;
    await sql`insert into search_entries (chat_id, message_id, piece, terms)
      select 'chat-' || number || '-of-' || chat, 'message-' || place, 0, replace(terms, ${PLACEHOLDER}, key)::tsvector
      from people, texts order by chat, number, place`;
    await sql`create index search_entries_by_term on search_entries using gin (terms)`;
    await sql`vacuum analyze`;
    await sql`checkpoint`;
  });
}
