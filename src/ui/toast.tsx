"use client";

import { useEffect, useState } from "react";
import { errorOf } from "@/platform/api-client";
import { onDemand, useOnDemand } from "./on-demand";
import type { ToastManager } from "./toast-region";

const SHOWN_MS = 10_000;
/** The server keeps what Undo needs for a minute, and a toast that is hovered would outstay that. */
const LONGEST_UNDO_MS = 45_000;

const REGION = onDemand(() => import("./toast-region"));
const { promise: manager, resolve: onReady } = Promise.withResolvers<ToastManager>();
const wanting = Promise.withResolvers<true>();

async function show(
  toast: { id?: string; title: string; description?: string; timeout: number },
  action?: { label: string; act(): void },
): Promise<() => void> {
  wanting.resolve(true);
  const { add, close } = await manager;
  const onClick = () => {
    close(id);
    action?.act();
  };
  const id: string = add({ ...toast, actionProps: action && { children: action.label, onClick } });
  return () => close(id);
}

/** The same problem twice is one toast. */
export function toastProblem(title: string, description: string): void {
  void show({ id: `${title} ${description}`, title, description, timeout: SHOWN_MS });
}

/** Says that a change which was already shown has been rolled back, and why. */
export function toastFailure(title: string, thrown: unknown): void {
  toastProblem(title, errorOf(thrown).detail);
}

export function toastDone(title: string, undo?: () => void): void {
  void show({ title, timeout: SHOWN_MS }, undo && { label: "Undo", act: undo }).then((close) =>
    setTimeout(close, LONGEST_UNDO_MS),
  );
}

/** It stays until it is dismissed. */
export function toastReminder(title: string, description: string, open: () => void): void {
  void show({ title, description, timeout: 0 }, { label: "Open", act: open });
}

export function Toasts() {
  const [isWanted, setWanted] = useState(false);
  useEffect(() => void wanting.promise.then(setWanted), []);
  const region = useOnDemand(REGION, isWanted);
  return region && <region.ToastRegion onReady={onReady} />;
}
