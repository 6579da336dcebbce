import "server-only";
import { execFile } from "node:child_process";
import { join } from "node:path";
import pLimit from "p-limit";
import { processWide } from "@/platform/process-wide";
import type { Answer } from "./apart-program";
import { ToolError } from "./tool";

const MAX_AT_ONCE = 3;

const inTurn = processWide("apart", () => pLimit(MAX_AT_ONCE));

interface Program {
  /** That of its `.program.ts` file, which the build compiles. */
  name: string;
  seconds: number;
  heapMb: number;
  /** It turns text into functions. */
  compiles?: boolean;
}

/**
 * Has a process of its own work on untrusted input. It cannot read or write files, start programs or
 * see Parley's settings. A worker thread would not do: one huge allocation there can take the server down.
 */
export async function workApart<Result>(
  program: Program,
  input: unknown,
  signal?: AbortSignal,
): Promise<Result> {
  const answer = await inTurn(() => ask<Result>(program, input, signal));
  if ("error" in answer) throw new ToolError(answer.error);
  return answer.result;
}

function ask<Result>(
  { name, seconds, heapMb, compiles }: Program,
  input: unknown,
  signal?: AbortSignal,
): Promise<Answer<Result>> {
  signal?.throwIfAborted();
  const file = join(/* turbopackIgnore: true */ process.cwd(), `dist/${name}.program.js`);
  const flags = [`--max-old-space-size=${heapMb}`, "--permission", `--allow-fs-read=${file}`];
  if (!compiles) flags.push("--disallow-code-generation-from-strings");

  return new Promise((resolve, reject) => {
    const child = execFile(
      process.execPath,
      [...flags, file],
      {
        env: { NODE_ENV: "production" },
        signal,
        timeout: seconds * 1000,
        killSignal: "SIGKILL",
        maxBuffer: 16 * 2 ** 20,
      },
      (error, output, complaint) => {
        // A library may have printed something first.
        const answer = output.slice(output.lastIndexOf("\n") + 1);
        if (!error && answer) resolve(JSON.parse(answer));
        else if (error?.killed)
          resolve({ error: `This takes more than ${seconds} seconds to work out.` });
        else if (/out of memory|invalid (size|array length)/i.test(complaint))
          resolve({ error: "This takes too much memory to work out." });
        else reject(error ?? new Error("The program gave no answer."));
      },
    );
    // The process may be gone before it has read its input; its exit says why.
    child.stdin?.on("error", () => {}).end(JSON.stringify(input));
  });
}
