import { SettingError } from "@/platform/settings-schema";
import { backUp } from "./backup/back-up";
import { restore } from "./backup/restore";
import { ensureBuilt } from "./build";
import { doctor } from "./doctor/doctor";
import { migrate } from "./migrate";
import { printSignInLink } from "./sign-in-link";
import { start } from "./start";
import { complain, StartError, say } from "./terminal";

const HELP = `Parley, a self-hosted AI chat.

Usage: parley [command]

  start            Set up what is missing and serve Parley (the default)
  doctor           Check the database, the providers and sign-in
  sign-in-link     Print a one-time link that signs in the owner, an admin
  backup [file]    Write the database to a new file, into a folder, or with - to standard output
  restore <file>   Load a backup, or with - standard input, into an empty database
    --replace      …or in place of the data that is there
  migrate          Apply the migrations that the database lacks, and exit

In a clone of the source:

  dev              Serve with hot reload
  build            Only build, if the source has changed

Settings come from the environment, and from .env.local and .env in the current folder.
.env.example explains them.`;

interface Command {
  takesFile?: boolean;
  flags?: string[];
  run(file: string | undefined, flags: string[]): Promise<void> | void;
}

const COMMANDS = new Map<string, Command>([
  ["start", { run: () => start({ development: false }) }],
  ["doctor", { run: doctor }],
  ["sign-in-link", { run: printSignInLink }],
  ["backup", { takesFile: true, run: backUp }],
  [
    "restore",
    {
      takesFile: true,
      flags: ["--replace"],
      run: (file, flags) => restore(file, { replace: flags.includes("--replace") }),
    },
  ],
  ["migrate", { run: migrate }],
  ["dev", { run: () => start({ development: true }) }],
  ["build", { run: () => ensureBuilt() }],
]);

function run([name = "start", ...words]: string[]): Promise<void> | void {
  const asksForHelp = [name, ...words].some((word) => word === "--help" || word === "-h");
  if (asksForHelp || name === "help") return say(HELP);
  const command = COMMANDS.get(name);
  if (!command) throw new StartError(`Unknown command "${name}". See parley --help.`);

  const file = command.takesFile ? words.find((word) => !/^-./.test(word)) : undefined;
  const flags = words.filter((word) => word !== file);
  const stray = flags.find((word) => !command.flags?.includes(word));
  if (stray !== undefined) {
    throw new StartError(`parley ${name} does not take "${stray}". See parley --help.`);
  }
  return command.run(file, flags);
}

process.env.NEXT_TELEMETRY_DISABLED = "1";

try {
  await run(process.argv.slice(2));
  process.exit(0);
} catch (error) {
  if (!(error instanceof StartError || error instanceof SettingError)) throw error;
  complain(error.message);
  process.exit(1);
}
