import { realpathSync } from "node:fs";
import { join } from "node:path";
import { withConnection } from "@/cli/connection";
import { readLevel } from "@/cli/migrations";
import { StartError } from "@/cli/terminal";
import { settings } from "@/platform/settings";
import type { Settings } from "@/platform/settings-schema";
import { counted } from "@/platform/text";
import { type Finding, note, ok, problem } from "./finding";

export async function checkDatabase({ DATABASE_URL, DATA_DIR }: Settings): Promise<Finding[]> {
  if (!settings().DATABASE_URL) {
    return [note(`There is none in ${DATA_DIR} yet. The first start creates it.`)];
  }
  try {
    return await withConnection(async (sql, version) => {
      const [{ name, mayCreate }] = await sql<[{ name: string; mayCreate: boolean }]>`
        select current_database() as name, has_schema_privilege('public', 'create')
          and has_database_privilege(current_database(), 'create') as "mayCreate"`;
      const place = DATABASE_URL
        ? `database ${name}`
        : `embedded, in ${realpathSync(join(DATA_DIR, "postgres"))}`;
      const reached = ok(`PostgreSQL ${version}, ${place}.`);
      if (!mayCreate) {
        const mend = "Make the user in DATABASE_URL the owner of the database.";
        return [reached, problem(`Parley may not create tables there. ${mend}`)];
      }
      const { pending, isNewer } = await readLevel(sql);
      if (isNewer) return [reached, problem("A newer release has migrated it. Upgrade Parley.")];
      if (pending.length === 0) return [reached, ok("It is up to date.")];
      const lacks = `It lacks ${counted(pending.length, "migration")}.`;
      return [reached, note(`${lacks} Start Parley, or run \`parley migrate\`.`)];
    });
  } catch (error) {
    if (error instanceof StartError) return [problem(error.message)];
    throw error;
  }
}
