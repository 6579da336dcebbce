import { inInstallation } from "@/cli/installation";
import { StartError, say } from "@/cli/terminal";
import { readServerFile } from "@/features/tools/mcp/server-config";
import { counted } from "@/platform/text";
import { checkDatabase } from "./database";
import type { Finding } from "./finding";
import { checkSignIn } from "./sign-in";

/** Reports on what Parley depends on, and changes none of it. */
export function doctor(): Promise<void> {
  // The report says in words what the log would.
  process.env.LOG_LEVEL = "error";
  return inInstallation("go on", async (given) => {
    readServerFile(given.MCP_CONFIG_FILE);
    // Late, because the providers' libraries are large, and read the environment as they load.
    const { checkProviders } = await import("./providers");
    const database = report("Database", await checkDatabase(given));
    const isDatabaseReady = database.every(({ verdict }) => verdict === "ok");
    const problems = [
      ...database,
      ...report("Providers", await checkProviders(isDatabaseReady)),
      ...report("Sign-in", await checkSignIn()),
    ].filter(({ verdict }) => verdict === "problem");

    if (problems.length > 0) throw new StartError(`Found ${counted(problems.length, "problem")}.`);
    say("Found no problem.");
  });
}

function report(subject: string, findings: Finding[]): Finding[] {
  say(subject);
  for (const { verdict, text } of findings) say(`  ${verdict.padEnd(8)} ${text}`);
  say();
  return findings;
}
