import { once } from "node:events";
import type { Settings } from "@/platform/settings-schema";
import {
  type EmbeddedPostgres,
  hasEmbeddedPostgres,
  startEmbeddedPostgres,
} from "./embedded-postgres/server";
import { readGivenSettings } from "./given-settings";
import { findKeptSecret } from "./secrets";
import { stopSignal } from "./stop-signal";
import { StartError } from "./terminal";

/** What to do when there is no `DATABASE_URL`, and no embedded database has been made yet. */
type IfNoDatabase = "create" | "refuse" | "go on";

/**
 * Runs a subcommand with the settings, the secret and the database that a server started in this
 * folder has. The embedded Postgres is shared with such a server, or else runs just for this.
 */
export async function inInstallation(
  ifNoDatabase: IfNoDatabase,
  work: (given: Settings) => Promise<void>,
): Promise<void> {
  const stop = stopSignal();
  const stopped = once(stop, "abort");
  const given = readGivenSettings();
  const secret = given.AUTH_SECRET ?? findKeptSecret(given.DATA_DIR, "auth-secret");
  if (secret) process.env.AUTH_SECRET = secret;

  const embedded = given.DATABASE_URL ? undefined : await openEmbedded(given, ifNoDatabase);
  if (embedded) process.env.DATABASE_URL = embedded.url;
  try {
    if (!stop.aborted) await Promise.race([work(given), stopped]);
    if (stop.aborted) throw new StartError("Stopped before the end.");
  } finally {
    await embedded?.stop();
  }
}

async function openEmbedded(
  { DATA_DIR }: Settings,
  ifNone: IfNoDatabase,
): Promise<EmbeddedPostgres | undefined> {
  if (ifNone === "create" || hasEmbeddedPostgres(DATA_DIR)) return startEmbeddedPostgres(DATA_DIR);
  if (ifNone === "go on") return undefined;
  throw new StartError(
    `There is no database in ${DATA_DIR}. Run this in the folder that Parley runs in, or set DATA_DIR or DATABASE_URL.`,
  );
}
