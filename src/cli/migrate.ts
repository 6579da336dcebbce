import { counted } from "@/platform/text";
import { withConnection } from "./connection";
import { inInstallation } from "./installation";
import { applyMigrations, awaitTurnToMigrate, readLevel } from "./migrations";
import { say } from "./terminal";

/** Checks that the database will do, and applies the migrations that it lacks. Returns how many. */
export function prepareDatabase(): Promise<number> {
  return withConnection((sql) =>
    sql.begin(async (tx) => {
      await awaitTurnToMigrate(tx);
      const { pending } = await readLevel(tx);
      await applyMigrations(tx, pending);
      return pending.length;
    }),
  );
}

export function migrate(): Promise<void> {
  return inInstallation("create", async () => {
    const count = await prepareDatabase();
    say(count > 0 ? `Applied ${counted(count, "migration")}.` : "The database is up to date.");
  });
}
