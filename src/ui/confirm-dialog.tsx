"use client";

import { AlertDialog } from "@base-ui/react/alert-dialog";
import { type ReactNode, useEffect, useRef } from "react";
import { Button } from "./button";

interface Props {
  open: boolean;
  title: string;
  /** The verb on the button that goes ahead. */
  action: string;
  onConfirm(): void;
  onClose(): void;
  /** Where the focus goes once the action has removed what opened the dialog. */
  focusAfterAction(): HTMLElement | null | undefined;
  children: ReactNode;
}

/** Asks before something that cannot be undone. */
export function ConfirmDialog({
  open,
  title,
  action,
  onConfirm,
  onClose,
  focusAfterAction,
  children,
}: Props) {
  const confirmed = useRef(false);
  useEffect(() => {
    if (open) confirmed.current = false;
  }, [open]);
  return (
    <AlertDialog.Root open={open} onOpenChange={onClose}>
      <AlertDialog.Portal>
        <AlertDialog.Backdrop forceRender className="scrim" />
        <AlertDialog.Popup
          finalFocus={() => (confirmed.current ? (focusAfterAction() ?? false) : true)}
          className="popup fixed inset-x-4 top-1/3 mx-auto max-w-sm p-5"
        >
          <AlertDialog.Title className="font-semibold">{title}</AlertDialog.Title>
          <AlertDialog.Description className="wrap-anywhere mt-2 text-muted text-sm leading-relaxed">
            {children}
          </AlertDialog.Description>
          <div className="mt-5 flex justify-end gap-2">
            <AlertDialog.Close render={<Button />}>Cancel</AlertDialog.Close>
            <AlertDialog.Close
              render={<Button look="danger" />}
              onClick={() => {
                confirmed.current = true;
                onConfirm();
              }}
            >
              {action}
            </AlertDialog.Close>
          </div>
        </AlertDialog.Popup>
      </AlertDialog.Portal>
    </AlertDialog.Root>
  );
}
