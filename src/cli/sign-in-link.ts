import { createOwnerLink } from "@/features/accounts/owner";
import { settings } from "@/platform/settings";
import { withConnection } from "./connection";
import { inInstallation } from "./installation";
import { readLevel } from "./migrations";
import { StartError, say } from "./terminal";

export function printSignInLink(): Promise<void> {
  return inInstallation("refuse", async ({ DATA_DIR }) => {
    if (!settings().AUTH_SECRET) {
      throw new StartError(
        `A link needs the server's secret, and ${DATA_DIR} holds none. Run this in the folder that Parley runs in, or set AUTH_SECRET as it is there.`,
      );
    }
    const link = await withConnection(async (sql) => {
      if ((await readLevel(sql)).applied.length > 0) return createOwnerLink();
      throw new StartError(
        "Parley has never run on this database. Start it first, or correct DATABASE_URL.",
      );
    });
    say(`Sign in as the owner, who is an admin, with this one-time link:\n${link}`);
  });
}
