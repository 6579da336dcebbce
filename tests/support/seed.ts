import { randomUUID } from "node:crypto";
import postgres from "postgres";

/** Stores what a first sign-in with GitHub and a first visit would, and gives the user's id and cookies. */
export async function addSession(app, { id, login, name }, timeZone = "UTC") {
  const token = randomUUID();
  const [{ userId }] = await onDatabase(
    app,
    (sql) => sql`
      with someone as (
        insert into users (name, github_login, listed_as, welcomed_at, time_zone)
        values (${name}, ${login}, ${login}, now(), ${timeZone})
        on conflict (listed_as) do update set name = users.name returning id
      ), account as (
        insert into accounts (user_id, type, provider, provider_account_id)
        select id, 'oauth', 'github', ${String(id)} from someone on conflict do nothing
      )
      insert into sessions (session_token, user_id, expires)
      select ${token}, id, now() + interval '30 days' from someone returning user_id as "userId"`,
  );
  return { userId, cookies: new Map([["authjs.session-token", token]]) };
}

/** Lengthens a chat to `count` more messages, "Message 1" and so on, without the model. */
export function addMessages(app, { chatId, id: parentId }, count, padding = "") {
  return onDatabase(app, async (sql) => {
    await sql`
      insert into messages (chat_id, id, parent_id, role, status, parts)
      select ${chatId}, 'message-' || n,
        case when n = 1 then ${parentId} else 'message-' || (n - 1) end,
        case when n % 2 = 1 then 'user' else 'assistant' end,
        case when n % 2 = 0 then 'complete' end,
        json_build_array(json_build_object('type', 'text', 'text', 'Message ' || n || ${padding}))
      from generate_series(1, ${count}::int) n`;
    await sql`update chats set leaf_id = ${`message-${count}`} where id = ${chatId}`;
  });
}

/** Gives the owner of a chat `count` more, empty ones, all from the same moment. */
export function addChats(app, { chatId }, count) {
  return onDatabase(
    app,
    (sql) => sql`
      insert into chats (id, user_id, title, updated_at)
      select id || '-' || n, user_id, 'Chat ' || n, updated_at from chats, generate_series(1, ${count}::int) n
      where id = ${chatId}`,
  );
}

/** Safe behind a pooler too. */
const OPTIONS = { max: 1, idle_timeout: 10, prepare: false, max_pipeline: 1, onnotice() {} };

/** Kept for a while, because each new connection starts a process. */
const clients = new Map();

/** Runs SQL on an app's database, to arrange what no request can. */
export async function onDatabase({ settings: { DATABASE_URL: url } }, run) {
  if (!clients.has(url)) clients.set(url, postgres(url, OPTIONS));
  return await run(clients.get(url));
}
