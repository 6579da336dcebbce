import { Toast } from "@base-ui/react/toast";
import { X } from "lucide-react";
import { useEffect } from "react";
import { Button, IconButton } from "./button";

const manager = Toast.createToastManager();

export type ToastManager = typeof manager;

export function ToastRegion({ onReady }: { onReady(manager: ToastManager): void }) {
  useEffect(() => onReady(manager), [onReady]);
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
