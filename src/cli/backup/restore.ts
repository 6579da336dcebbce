import { withConnection } from "@/cli/connection";
import { inInstallation } from "@/cli/installation";
import { applyMigrations, awaitTurnToMigrate, knownMigrations } from "@/cli/migrations";
import { complain, StartError, say } from "@/cli/terminal";
import { unseal } from "@/platform/sealed";
import { counted } from "@/platform/text";
import { clearDatabase } from "./clear";
import type { Header } from "./format";
import { load } from "./load";
import { BackupReader } from "./reader";
import { settleForCopying } from "./schema";

/** In one transaction: builds the schema that the backup was made at, loads it, and migrates on. */
export async function restore(
  file: string | undefined,
  { replace }: { replace: boolean },
): Promise<void> {
  if (!file) throw new StartError("Name the backup: parley restore <file>.");
  const backup = new BackupReader(file);
  const header = await backup.header();
  const known = knownMigrations();
  const unknown = header.migrations.find((tag, index) => known[index]?.tag !== tag);
  if (unknown) throw backup.tooNew(`it has the migration ${unknown}`);
  const [then, since] = [
    known.slice(0, header.migrations.length),
    known.slice(header.migrations.length),
  ];

  await inInstallation("create", async () => {
    await withConnection((sql) =>
      sql.begin(async (tx) => {
        await settleForCopying(tx);
        await awaitTurnToMigrate(tx);
        await clearDatabase(tx, replace);
        await applyMigrations(tx, then);
        await load(tx, then, header, backup);
        await applyMigrations(tx, since);
      }),
    );
    const migrated = since.length > 0 ? `, and applied ${counted(since.length, "migration")}` : "";
    say(`Restored the backup of ${header.createdAt}${migrated}.`);
    warnOfOtherSecret(header);
  });
}

function warnOfOtherSecret({ secretCheck }: Header): void {
  if (secretCheck && unseal(secretCheck)) return;
  const finding = secretCheck
    ? "AUTH_SECRET is not the one that this backup was made under, so saved provider keys and MCP headers cannot be read."
    : "This backup was made without AUTH_SECRET at hand, so saved provider keys and MCP headers may be under another.";
  complain(
    `${finding} Set AUTH_SECRET to the old one (if it was generated, it is the file auth-secret in the old DATA_DIR), or enter them again at /admin.`,
  );
}
