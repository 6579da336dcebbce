import { createHash } from "node:crypto";
import { existsSync, mkdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import { HEAP_FLAGS } from "../../src/cli/launcher/heap.js";
import { ROOT } from "./parley";
import { SHORT_LIFE_SERVER } from "./short-life";
import { startSite } from "./site";

/** V8 takes back only code that it compiled in the same version, with the same flags. */
const ENGINE = createHash("sha256")
  .update([process.version, HEAP_FLAGS, SHORT_LIFE_SERVER.flags].join())
  .digest("hex");

/** The next build removes it. Remove it yourself after editing the cache's code or a file in node_modules. */
const FOLDER = join(ROOT, ".next/tests", ENGINE);

/** Unless this build has its code cache, uses one instance and stops it cleanly, which writes the cache. */
export async function ensureCodeCache() {
  if (!existsSync(FOLDER)) {
    const partial = `${FOLDER}.${process.pid}`;
    mkdirSync(partial, { recursive: true });
    process.env.TEST_CODE_CACHE = join(partial, "code");
    await exerciseAnInstance();
    // Another run may have got there first.
    if (!existsSync(FOLDER)) renameSync(partial, FOLDER);
  }
  process.env.TEST_CODE_CACHE = join(FOLDER, "code");
}

async function exerciseAnInstance() {
  const site = await startSite();
  const me = await site.signIn();
  site.model.callsTool("getCurrentTime");
  const reply = await me.ask("Hi");
  await me.finished(reply);
  await (await me.fetch(`/chats/${reply.chatId}`)).text();
  await me.act("createTask", { title: "Warm up" });
  await site.app.stop();
  await site.close();
}
