import "server-only";
import { execFile } from "node:child_process";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import pLimit from "p-limit";
import type { Answer } from "./apart-program";
import { Refusal, unusable } from "./errors";
import { processWide } from "./process-wide";

/** For each program, so that a slow one holds up no other. */
const MAX_AT_ONCE = 3;
const MAX_ANSWER_BYTES = 256 * 2 ** 20;

interface Program {
  /** That of its `.program.ts` file, which the build compiles. */
  name: string;
  seconds: number;
  heapMb: number;
  /** It turns text into functions. */
  compiles?: boolean;
}

/**
 * Has a process of its own work on untrusted input. It cannot write files, read any but its own code, start
 * programs or see Parley's settings. A worker thread would not do: one huge allocation there can take the server down.
 */
export async function workApart<Result>(
  program: Program,
  input: unknown,
  signal?: AbortSignal,
): Promise<Result> {
  const inTurn = processWide(`apart ${program.name}`, () => pLimit(MAX_AT_ONCE));
  const answer: Answer<Result> = deserialize(await inTurn(() => ask(program, input, signal)));
  if ("refusal" in answer) throw new Refusal(answer.refusal);
  return answer.result;
}

function ask(
  { name, seconds, heapMb, compiles }: Program,
  input: unknown,
  signal?: AbortSignal,
): Promise<Buffer> {
  signal?.throwIfAborted();
  const folder = join(/* turbopackIgnore: true */ process.cwd(), "dist/programs");
  const flags = [`--max-old-space-size=${heapMb}`, "--permission", `--allow-fs-read=${folder}`];
  if (!compiles) flags.push("--disallow-code-generation-from-strings");

  return new Promise((resolve, reject) => {
    const child = execFile(
      process.execPath,
      [...flags, join(/* turbopackIgnore: true */ folder, `${name}.program.js`)],
      {
        env: { NODE_ENV: "production" },
        signal,
        timeout: seconds * 1000,
        killSignal: "SIGKILL",
        maxBuffer: MAX_ANSWER_BYTES,
        encoding: "buffer",
      },
      (error, answer, complaint) => {
        if (!error && answer.length > 0) resolve(answer);
        else if (error?.killed)
          reject(unusable(`This takes more than ${seconds} seconds to work out.`));
        else if (/out of memory|invalid (size|array length)/i.test(String(complaint)))
          reject(unusable("This takes too much memory to work out."));
        else reject(error ?? new Error("The program gave no answer."));
      },
    );
    // The process may be gone before it has read its input; its exit says why.
    child.stdin?.on("error", () => {}).end(serialize(input));
  });
}
