import "server-only";
import { z } from "zod";
import { workApart } from "@/features/tools/apart";
import { defineTool } from "@/features/tools/tool";
import { type Run, SECONDS } from "./limits";

// The sandbox stops itself and keeps what was logged. This is for when it cannot.
const SANDBOX = { name: "sandbox", seconds: SECONDS + 5, heapMb: 128 };

export const runCode = defineTool(() => ({
  description:
    "Run JavaScript with no network, files or timers, and get what it logs and its last expression.",
  input: z.object({ code: z.string().min(1).max(50_000) }),
  async run({ code }, signal) {
    const run = await workApart<Run>(SANDBOX, code, signal);
    return { summary: run.error ? `The code failed. ${run.error}` : "The code ran.", ...run };
  },
}));
