"use client";

import { AlertDialog } from "@base-ui/react/alert-dialog";
import { type ReactElement, type ReactNode, useState } from "react";
import { Button } from "./button";
import { Notice } from "./notice";
import { useBackToClose } from "./use-back-to-close";
import { useRequest } from "./use-request";

interface Props {
  trigger: ReactElement;
  title: string;
  /** The verb on the button that goes ahead. */
  action: string;
  request(): Promise<unknown>;
  children: ReactNode;
}

/** Asks before something that cannot be undone, and stays open until it is done. */
export function ConfirmDialog({ trigger, title, action, request, children }: Props) {
  const [open, setOpen] = useState(false);
  const { run, isBusy, failure } = useRequest();
  useBackToClose(open, () => setOpen(false));
  return (
    <AlertDialog.Root open={open} onOpenChange={setOpen}>
      <AlertDialog.Trigger render={trigger} />
      <AlertDialog.Portal>
        <AlertDialog.Backdrop forceRender className="scrim" />
        <AlertDialog.Popup className="popup fixed inset-x-4 top-1/3 mx-auto max-w-sm space-y-3 p-5">
          <AlertDialog.Title className="font-semibold">{title}</AlertDialog.Title>
          <AlertDialog.Description className="text-muted text-sm leading-relaxed">
            {children}
          </AlertDialog.Description>
          {failure && <Notice>{failure}</Notice>}
          <div className="flex justify-end gap-2 pt-2">
            <AlertDialog.Close render={<Button />}>Cancel</AlertDialog.Close>
            <Button
              look="danger"
              disabled={isBusy}
              onClick={async () => setOpen(!(await run(request)))}
            >
              {action}
            </Button>
          </div>
        </AlertDialog.Popup>
      </AlertDialog.Portal>
    </AlertDialog.Root>
  );
}
