import "server-only";
import { execFile } from "node:child_process";
import { join } from "node:path";
import pLimit from "p-limit";
import { ToolError } from "@/features/tools/tool";
import { processWide } from "@/platform/process-wide";

const TIME_LIMIT_MS = 5000;
const HEAP_LIMIT_MB = 128;
const MAX_AT_ONCE = 2;

/** What calculator-process.ts prints. */
export type Answer = { result: string } | { error: string };

const inTurn = processWide("calculators", () => pLimit(MAX_AT_ONCE));

/**
 * Evaluates in a process of its own, which cannot write files, start programs, compile code or see
 * Parley's settings. A worker thread would not do: one huge allocation there can take the server down.
 */
export async function evaluateApart(expression: string, signal: AbortSignal): Promise<string> {
  const answer = await inTurn(() => ask(expression, signal));
  if ("error" in answer) throw new ToolError(answer.error);
  return answer.result;
}

function ask(expression: string, signal: AbortSignal): Promise<Answer> {
  signal.throwIfAborted();
  const program = join(/* turbopackIgnore: true */ process.cwd(), "dist/calculator.js");
  const flags = [
    `--max-old-space-size=${HEAP_LIMIT_MB}`,
    "--disallow-code-generation-from-strings",
    "--permission",
    `--allow-fs-read=${program}`,
  ];
  return new Promise((resolve, reject) => {
    const child = execFile(
      process.execPath,
      [...flags, program],
      { env: { NODE_ENV: "production" }, signal, timeout: TIME_LIMIT_MS, killSignal: "SIGKILL" },
      (error, output, complaint) => {
        if (!error) resolve(JSON.parse(output));
        else if (error.killed)
          resolve({ error: `This takes more than ${TIME_LIMIT_MS / 1000} seconds to work out.` });
        else if (/out of memory|invalid (size|array length)/i.test(complaint))
          resolve({ error: "This takes too much memory to work out." });
        else reject(error);
      },
    );
    // The process may be gone before it has read its input; its exit says why.
    child.stdin?.on("error", () => {}).end(expression);
  });
}
