"use client";

import { ArrowUp, Square } from "lucide-react";
import { type KeyboardEvent, useLayoutEffect } from "react";
import type { ConversationState } from "@/features/conversation/conversation";
import { ModelPicker } from "@/features/models/model-picker";
import { Button } from "@/ui/button";
import { isComposing, isTouchScreen } from "@/ui/keyboard";
import { ComposerNotice } from "./composer-notice";
import type { ComposerState } from "./use-composer";

interface Props extends ComposerState {
  running: boolean;
  trouble: ConversationState["trouble"];
  onStop(): void;
}

export function Composer({
  field,
  draft,
  refusal,
  setDraft,
  sendDraft,
  running,
  trouble,
  onStop,
}: Props) {
  const canSend = !running && draft.trim() !== "";

  useLayoutEffect(() => {
    if (!field.current || CSS.supports("field-sizing", "content")) return;
    field.current.style.height = "auto";
    if (draft) field.current.style.height = `${field.current.scrollHeight}px`;
  }, [field, draft]);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== "Enter" || event.shiftKey || isComposing(event)) return;
    // A touch keyboard has no Shift+Enter, so its Return makes the new line.
    if (isTouchScreen() && !event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    if (canSend) sendDraft();
  }

  return (
    <div className="reading-column shrink-0 space-y-2 pb-[max(1rem,env(safe-area-inset-bottom))]">
      <ComposerNotice refusal={refusal} trouble={trouble} />
      <div className="rounded-3xl border border-line-strong/70 bg-raised shadow-soft transition-colors has-[textarea:focus]:border-accent/70">
        <textarea
          ref={field}
          aria-label="Message"
          placeholder="Message Parley"
          dir="auto"
          rows={1}
          value={draft}
          onChange={(event) => setDraft(event.target.value)}
          onKeyDown={onKeyDown}
          className="field-sizing-content block max-h-[min(18rem,35dvh)] w-full resize-none px-4.5 pt-3.5 pb-1 outline-none"
        />
        <div className="flex items-center justify-between p-2">
          <ModelPicker />
          <Button
            look="primary"
            size="round"
            aria-label={running ? "Stop" : "Send"}
            disabled={!running && !canSend}
            onClick={({ detail: clicks }) => {
              // The button has changed its meaning by the second click of a double click.
              if (clicks > 1) return;
              if (running) onStop();
              else sendDraft();
            }}
          >
            {running ? <Square size={13} fill="currentColor" /> : <ArrowUp size={19} />}
          </Button>
        </div>
      </div>
    </div>
  );
}
