import "server-only";
import { type Logger, pino } from "pino";
import { causesOf, codeOf } from "./causes";
import { processWide } from "./process-wide";
import { settings } from "./settings";

/**
 * Kinds, codes and stack frames only. Messages stay out because libraries quote their input in
 * them: Drizzle a query's parameters, the AI SDK a model's output, `JSON.parse` its text.
 */
function describeError(error: unknown): object {
  const chain = causesOf(error);
  const root = chain.at(-1);
  const frames = root?.stack?.replace(root.message, "").match(/(?<=^ {4}at ).*/gm);
  return { kinds: chain.map(({ name }) => name), code: codeOf(error), frames };
}

/** JSON lines on standard output. Log ids, counts and codes; never a user's or a model's text. */
export function log(): Logger {
  return processWide("log", () =>
    pino({
      level: settings().LOG_LEVEL ?? (process.stdout.isTTY ? "warn" : "info"),
      base: { pid: process.pid },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      serializers: { error: describeError },
    }),
  );
}
