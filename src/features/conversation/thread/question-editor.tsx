import { type KeyboardEvent, type ReactNode, useEffect, useRef } from "react";
import { useSendKey } from "@/features/conversation/composer/use-send-key";
import { Button } from "@/ui/button";
import { GrowingField } from "@/ui/growing-field";
import { isComposing } from "@/ui/keyboard";

interface Props {
  text: string;
  isBusy: boolean;
  canSend: boolean;
  onType(text: string): void;
  onSend(): void;
  onCancel(): void;
  children: ReactNode;
}

export function QuestionEditor({
  text,
  isBusy,
  canSend,
  onType,
  onSend,
  onCancel,
  children,
}: Props) {
  const field = useRef<HTMLTextAreaElement>(null);
  const isSendKey = useSendKey();
  useEffect(() => {
    field.current?.focus();
    field.current?.setSelectionRange(field.current.value.length, field.current.value.length);
  }, []);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === "Escape" && !isComposing(event)) onCancel();
    if (!isSendKey(event)) return;
    event.preventDefault();
    if (canSend) onSend();
  }

  return (
    <div className="rounded-[1.25rem] border border-accent/70 bg-raised">
      {children}
      <GrowingField
        ref={field}
        aria-label="Your question"
        value={text}
        onChange={(event) => onType(event.target.value)}
        onKeyDown={onKeyDown}
        className="max-h-[50dvh] px-4 pt-3 leading-relaxed outline-none"
      />
      <div className="flex items-center gap-2 p-2.5 ps-4">
        <p className="grow text-muted text-xs">
          {isBusy
            ? "It can be sent once the reply has ended, or is stopped."
            : "This starts a new branch."}
        </p>
        <Button size="small" onClick={onCancel}>
          Cancel
        </Button>
        <Button look="primary" size="small" disabled={!canSend} onClick={onSend}>
          Send edit
        </Button>
      </div>
    </div>
  );
}
