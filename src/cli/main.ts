import { SettingError } from "@/platform/settings-schema";
import { ensureBuilt } from "./build";
import { start } from "./start";
import { complain, StartError, say } from "./terminal";

const HELP = `Parley, a self-hosted AI chat.

Usage: parley [command]

  start    Set up what is missing and serve Parley (the default)
  dev      The same, with hot reload
  build    Only build, if the source has changed

Settings come from the environment, .env.local and .env; .env.example explains them.`;

const COMMANDS = new Map<string, () => Promise<void> | void>([
  ["start", () => start({ development: false })],
  ["dev", () => start({ development: true })],
  ["build", () => ensureBuilt()],
  ["help", () => say(HELP)],
]);

function commandFor(words: string[]): () => Promise<void> | void {
  const asksForHelp = words.includes("--help") || words.includes("-h");
  const command = COMMANDS.get(asksForHelp ? "help" : words.join(" ") || "start");
  if (!command) throw new StartError(`Unknown command "${words.join(" ")}". See parley --help.`);
  return command;
}

process.env.NEXT_TELEMETRY_DISABLED = "1";

try {
  await commandFor(process.argv.slice(2))();
  process.exit(0);
} catch (error) {
  if (!(error instanceof StartError || error instanceof SettingError)) throw error;
  complain(error.message);
  process.exit(1);
}
