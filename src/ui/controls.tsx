"use client";

import { clsx } from "clsx";
import type { ReactNode } from "react";
import { useBrowserFact } from "./use-browser-fact";

/**
 * Disables the controls inside it until its script runs. React would not hear of what was typed or chosen
 * before then, and the browser would submit a form itself, with its fields in the address.
 */
export function Controls({ className, children }: { className: string; children: ReactNode }) {
  const isAlive = useBrowserFact(() => true);
  return (
    <fieldset role="none" disabled={!isAlive} className={clsx("min-w-0", className)}>
      {children}
    </fieldset>
  );
}
