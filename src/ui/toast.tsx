"use client";

import { Toast } from "@base-ui/react/toast";
import { X } from "lucide-react";
import { errorOf } from "@/platform/api-client";
import { IconButton } from "./button";

const manager = Toast.createToastManager();

/** Says that a change which was already shown has been rolled back, and why. */
export function toastFailure(title: string, thrown: unknown): void {
  manager.add({ title, description: errorOf(thrown).detail, timeout: 8000 });
}

export function Toasts() {
  return (
    <Toast.Provider toastManager={manager}>
      <Toast.Portal>
        <Toast.Viewport className="fixed inset-x-4 top-4 z-10 mx-auto flex max-w-sm flex-col gap-2 outline-none">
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
      <Toast.Content className="grow">
        <Toast.Title className="font-medium" />
        <Toast.Description className="text-muted" />
      </Toast.Content>
      <Toast.Close render={<IconButton icon={X} label="Dismiss" />} />
    </Toast.Root>
  ));
}
