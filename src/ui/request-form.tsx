"use client";

import type { ReactNode, SubmitEvent } from "react";
import { Button } from "./button";
import { ignoreComposingEnter } from "./keyboard";
import { Notice } from "./notice";
import { useRequest } from "./use-request";

interface Props {
  /** The verb on its button. */
  action: string;
  request(form: FormData): Promise<unknown>;
  children: ReactNode;
}

/** A form that waits for the server, and keeps what was typed if that refuses. */
export function RequestForm({ action, request, children }: Props) {
  const { run, isBusy, failure } = useRequest();

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    if (!isBusy) void run(() => request(form));
  }

  return (
    <form onSubmit={submit} onKeyDown={ignoreComposingEnter} className="space-y-4">
      {children}
      {failure && <Notice>{failure}</Notice>}
      <Button type="submit" look="primary" aria-disabled={isBusy} className="w-full">
        {action}
      </Button>
    </form>
  );
}

export function textIn(form: FormData, name: string): string {
  return String(form.get(name) ?? "").trim();
}
