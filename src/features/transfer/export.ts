import "server-only";
import { PassThrough, Readable } from "node:stream";
import { and, asc, gt } from "drizzle-orm";
import { ZipFile } from "yazl";
import type { User } from "@/features/accounts/tables";
import { ownChats } from "@/features/chats/chats";
import { listShares } from "@/features/chats/sharing/shares";
import { readWholeChat } from "@/features/chats/store-whole";
import { type Chat, chats } from "@/features/chats/tables";
import { db } from "@/platform/database";
import { log } from "@/platform/log";
import { toParleyFormat } from "./parley-format";
import { agentsAndTasksOf, belongingsOf } from "./read-belongings";

const CHATS_AT_ONCE = 100;

/** All of a user's data as a zip, read one entry at a time and only as fast as it is downloaded. */
export async function exportZip(user: User): Promise<ReadableStream<Uint8Array>> {
  const {
    name,
    email,
    githubLogin,
    timeZone,
    model,
    instructions,
    enterSends,
    suggestsFollowUps,
    createdAt,
  } = user;
  const settings = {
    timeZone,
    model,
    instructions,
    enterSends,
    suggestsFollowUps,
    allowedTools: user.allowedTools,
  };
  const account = {
    name,
    email,
    githubLogin,
    createdAt,
    settings,
    shares: await listShares(user),
  };

  const zip = new ZipFile();
  const output = zip.outputStream.pipe(new PassThrough());
  const conversations = Readable.from(asJsonArray(entriesOf(user)), { objectMode: false });
  conversations.on("error", (error) => {
    log().warn({ error }, "export failed");
    // A download that breaks off is plainly incomplete; a zip that ends early might not be.
    output.destroy(new Error("The export failed."));
  });
  output.on("close", () => conversations.destroy());
  zip.addBuffer(Buffer.from(JSON.stringify(account, null, 2)), "account.json");
  zip.addReadStream(conversations, "conversations.json");
  zip.end();
  // Node declares the same standard type again, under its own name.
  return Readable.toWeb(output) as ReadableStream<Uint8Array>;
}

async function* entriesOf(user: User): AsyncGenerator<object> {
  for (let after: string | undefined = ""; after !== undefined; ) {
    const some = await chatsAfter(user, after);
    for (const chat of some) yield* entriesOfChat(chat);
    after = some.at(-1)?.id;
  }
  yield* agentsAndTasksOf(user);
}

/** The chat, then its files and documents. */
export async function* entriesOfChat(chat: Chat): AsyncGenerator<object> {
  const whole = await readWholeChat(chat);
  if (whole.messages.length === 0) return;
  yield toParleyFormat(whole);
  yield* belongingsOf({ userId: chat.userId, chatId: chat.id }, { chat: whole.origin });
}

async function* asJsonArray(entries: AsyncIterable<object>): AsyncGenerator<string> {
  let separator = "";
  yield "[";
  for await (const entry of entries) {
    yield `${separator}\n${JSON.stringify(entry)}`;
    separator = ",";
  }
  yield "\n]\n";
}

function chatsAfter(user: User, id: string) {
  return db()
    .select()
    .from(chats)
    .where(and(ownChats(user), gt(chats.id, id)))
    .orderBy(asc(chats.id))
    .limit(CHATS_AT_ONCE);
}
