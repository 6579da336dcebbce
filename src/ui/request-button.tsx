"use client";

import type { ComponentProps } from "react";
import { Button } from "./button";
import { Notice } from "./notice";
import { useRequest } from "./use-request";

interface Props extends Omit<ComponentProps<typeof Button>, "onClick"> {
  request(): Promise<unknown>;
  /** Said below the button once the request has worked. */
  done?: string;
}

/** A button that waits for the server, and then says how it went. */
export function RequestButton({ request, done, ...props }: Props) {
  const { run, isBusy, isDone, failure } = useRequest();
  return (
    <>
      <Button {...props} disabled={isBusy} onClick={() => run(request)} />
      {failure && <Notice>{failure}</Notice>}
      {done && (
        <p role="status" className="min-h-5 text-muted text-sm">
          {isDone && done}
        </p>
      )}
    </>
  );
}
