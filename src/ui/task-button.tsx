"use client";

import { type ComponentProps, useState } from "react";
import { errorOf } from "@/platform/api-client";
import { Button } from "./button";
import { Notice } from "./notice";

interface Props extends Omit<ComponentProps<typeof Button>, "onClick"> {
  task(): Promise<unknown>;
  /** Said below the button once the task has worked. */
  done?: string;
}

/** A button that waits for the server, and then says how it went. */
export function TaskButton({ task, done, ...props }: Props) {
  const [state, setState] = useState<{ phase: "idle" | "busy" | "done"; failure?: string }>({
    phase: "idle",
  });

  async function run(): Promise<void> {
    setState({ phase: "busy" });
    try {
      await task();
      setState({ phase: "done" });
    } catch (error) {
      setState({ phase: "idle", failure: errorOf(error).detail });
    }
  }

  return (
    <>
      <Button {...props} disabled={state.phase === "busy"} onClick={run} />
      {state.failure && <Notice>{state.failure}</Notice>}
      {done && (
        <p role="status" className="min-h-5 text-muted text-sm">
          {state.phase === "done" && done}
        </p>
      )}
    </>
  );
}
