"use client";

import type { ComponentProps } from "react";
import { Button } from "./button";
import { Notice } from "./notice";
import { useTask } from "./use-task";

interface Props extends Omit<ComponentProps<typeof Button>, "onClick"> {
  task(): Promise<unknown>;
  /** Said below the button once the task has worked. */
  done?: string;
}

/** A button that waits for the server, and then says how it went. */
export function TaskButton({ task, done, ...props }: Props) {
  const { run, isBusy, isDone, failure } = useTask();
  return (
    <>
      <Button {...props} disabled={isBusy} onClick={() => run(task)} />
      {failure && <Notice>{failure}</Notice>}
      {done && (
        <p role="status" className="min-h-5 text-muted text-sm">
          {isDone && done}
        </p>
      )}
    </>
  );
}
