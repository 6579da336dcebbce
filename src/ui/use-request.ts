import { useState } from "react";
import { errorOf } from "@/platform/api-client";

interface Requesting {
  /** Resolves to whether it worked. */
  run(request: () => Promise<unknown>): Promise<boolean>;
  isBusy: boolean;
  isDone: boolean;
  /** Why it did not, in a sentence. */
  failure: string | undefined;
}

/** For a change that waits for the server before it shows. */
export function useRequest(): Requesting {
  const [{ phase, failure }, setState] = useState<{ phase?: "busy" | "done"; failure?: string }>(
    {},
  );

  async function run(request: () => Promise<unknown>): Promise<boolean> {
    setState({ phase: "busy" });
    try {
      await request();
      setState({ phase: "done" });
      return true;
    } catch (error) {
      setState({ failure: errorOf(error).detail });
      return false;
    }
  }
  return { run, isBusy: phase === "busy", isDone: phase === "done", failure };
}
