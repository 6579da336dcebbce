import { query } from "../../tests/support/postgres";
import { median, row, timed } from "../measure";
import { addUsers } from "../seed";

const WARM_UP = 200;
const SAMPLES = 200;
const SEARCHES = ["moon", "deep water", "tide12", "gul"];

/** For each: its path for a user, and the list in its answer that must not be empty. */
const READS = {
  Sidebar: [() => "/api/chats", "chats"],
  "Opening a chat": [(user, count) => `/api/chats/chat-${user}-of-${(count % 50) + 1}`, "messages"],
  Search: [
    (_, count) => `/api/chats?q=${encodeURIComponent(SEARCHES[count % SEARCHES.length])}`,
    "chats",
  ],
};

async function timesAt(url, users) {
  const times = {};
  for (const [name, [pathOf, list]] of Object.entries(READS)) {
    const all = [];
    for (let count = 0; count < WARM_UP + SAMPLES; count++) {
      const user = ((count * 37) % users) + 1;
      const { endMs, pieces } = await timed(url + pathOf(user, count), {
        headers: { cookie: `authjs.session-token=session-${user}` },
      });
      if (JSON.parse(Buffer.concat(pieces))[list].length === 0)
        throw new Error(`${name} gave nothing.`);
      all.push(endMs);
    }
    times[name] = median(all.slice(WARM_UP));
  }
  return times;
}

export function atScale({ withParley, postgres }) {
  return withParley(async ({ url, site, people: [me] }) => {
    const adminUrl = new URL(new URL(site.app.settings.DATABASE_URL).pathname, postgres.url).href;
    const { chatId } = await me.ask("words 1 Infinity");
    await addUsers(adminUrl, 1, 100, chatId);
    const small = await timesAt(url, 100);
    await addUsers(adminUrl, 101, 1000, chatId);
    const large = await timesAt(url, 1000);
    const [{ bytes }] = await query(
      adminUrl,
      (sql) => sql`select pg_database_size(current_database())::float8 as bytes`,
    );
    return [
      ...Object.keys(READS).map((name) =>
        row(`${name} at 1,000,000 messages`, " ms", large[name], {
          beside: small[name],
          name: "at 100,000",
          atMost: 2,
        }),
      ),
      { Workload: "The database at 1,000,000 messages", Parley: `${Math.round(bytes / 1e6)} MB` },
    ];
  });
}
