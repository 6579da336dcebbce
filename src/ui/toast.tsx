"use client";

import { Toast } from "@base-ui/react/toast";
import { X } from "lucide-react";
import { errorOf } from "@/platform/api-client";
import { Button, IconButton } from "./button";

const manager = Toast.createToastManager();

const SHOWN_MS = 10_000;

export function toastProblem(title: string, description: string): void {
  manager.add({ title, description, timeout: SHOWN_MS });
}

/** Says that a change which was already shown has been rolled back, and why. */
export function toastFailure(title: string, thrown: unknown): void {
  toastProblem(title, errorOf(thrown).detail);
}

/** The server keeps what Undo needs for a minute, and a toast that is hovered would outstay that. */
const LONGEST_UNDO_MS = 45_000;

function toastWithAction(
  toast: { title: string; description?: string; timeout: number },
  label: string,
  act: () => void,
): string {
  const onClick = () => {
    manager.close(id);
    act();
  };
  const id: string = manager.add({ ...toast, actionProps: { children: label, onClick } });
  return id;
}

export function toastDone(title: string, undo: () => void): void {
  const id = toastWithAction({ title, timeout: SHOWN_MS }, "Undo", undo);
  setTimeout(() => manager.close(id), LONGEST_UNDO_MS);
}

/** It stays until it is dismissed. */
export function toastReminder(title: string, description: string, open: () => void): void {
  toastWithAction({ title, description, timeout: 0 }, "Open", open);
}

export function Toasts() {
  return (
    <Toast.Provider toastManager={manager}>
      <Toast.Portal>
        <Toast.Viewport className="fixed inset-x-4 top-4 z-10 mx-auto flex max-w-sm flex-col gap-2 outline-none print:hidden">
          <ToastList />
        </Toast.Viewport>
      </Toast.Portal>
    </Toast.Provider>
  );
}

function ToastList() {
  return Toast.useToastManager().toasts.map((toast) => (
    <Toast.Root
      key={toast.id}
      toast={toast}
      className="popup flex items-center gap-2 py-2.5 ps-4 pe-2 text-sm data-limited:hidden"
    >
      <Toast.Content className="wrap-anywhere min-w-0 grow">
        <Toast.Title className="font-medium" />
        <Toast.Description className="text-muted" />
      </Toast.Content>
      <Toast.Action render={<Button size="small" />} />
      <Toast.Close render={<IconButton icon={X} label="Dismiss" />} />
    </Toast.Root>
  ));
}
