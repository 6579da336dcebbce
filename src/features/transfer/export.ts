import "server-only";
import { PassThrough, Readable } from "node:stream";
import { and, asc, gt } from "drizzle-orm";
import { ZipFile } from "yazl";
import type { User } from "@/features/accounts/tables";
import { ownChats } from "@/features/chats/chats";
import { listShares } from "@/features/chats/sharing/shares";
import { readWholeChat } from "@/features/chats/store-whole";
import { chats } from "@/features/chats/tables";
import { db } from "@/platform/database";
import { log } from "@/platform/log";
import { toParleyFormat } from "./parley-format";

const CHATS_AT_ONCE = 100;

/** All of a user's data as a zip, read one chat at a time and only as fast as it is downloaded.
 * `belongings` is what other features keep for them. */
export async function exportZip(
  user: User,
  belongings: object,
): Promise<ReadableStream<Uint8Array>> {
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
    ...belongings,
  };

  const zip = new ZipFile();
  const output = zip.outputStream.pipe(new PassThrough());
  const conversations = Readable.from(conversationsOf(user), { objectMode: false });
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

async function* conversationsOf(user: User): AsyncGenerator<string> {
  let separator = "";
  yield "[";
  for (let after: string | undefined = ""; after !== undefined; ) {
    const some = await chatsAfter(user, after);
    for (const chat of some) {
      const whole = await readWholeChat(chat);
      if (whole.messages.length === 0) continue;
      yield `${separator}\n${JSON.stringify(toParleyFormat(whole))}`;
      separator = ",";
    }
    after = some.at(-1)?.id;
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
