"use client";

import { X } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "./button";
import { usePopups } from "./popups";
import { useBackToClose } from "./use-back-to-close";

interface Props {
  open: boolean;
  title: string;
  onClose(): void;
  children: ReactNode;
}

export function Dialog({ open, title, onClose, children }: Props) {
  const Base = usePopups(open)?.Dialog;
  useBackToClose(open, onClose);
  if (!Base) return null;
  return (
    <Base.Root open={open} onOpenChange={onClose}>
      <Base.Portal>
        <Base.Backdrop forceRender className="scrim" />
        <Base.Popup className="popup fixed inset-x-4 top-[12dvh] mx-auto max-h-[80dvh] max-w-md overflow-y-auto p-5 pt-3.5">
          <div className="-me-2 mb-2 flex items-center justify-between">
            <Base.Title className="font-semibold">{title}</Base.Title>
            <Base.Close render={<IconButton icon={X} label="Close" />} />
          </div>
          {children}
        </Base.Popup>
      </Base.Portal>
    </Base.Root>
  );
}
