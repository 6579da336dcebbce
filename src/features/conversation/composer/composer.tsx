"use client";

import { ArrowUp, Square } from "lucide-react";
import type { KeyboardEvent } from "react";
import type { AgentOption } from "@/features/agents/agent";
import { AgentPicker } from "@/features/agents/agent-picker";
import type { ConversationState } from "@/features/conversation/conversation";
import { ModelPicker } from "@/features/models/model-picker";
import { Button, IconButton } from "@/ui/button";
import { GrowingField } from "@/ui/growing-field";
import { isComposing } from "@/ui/keyboard";
import { ComposerNotice } from "./composer-notice";
import { Dictation } from "./dictation";
import { QueuedList } from "./queued-list";
import type { ComposerState } from "./use-composer";
import { useSendKey } from "./use-send-key";

export const COMPOSER_ID = "composer";

interface Props extends ComposerState {
  running: boolean;
  trouble: ConversationState["trouble"];
  agent: AgentOption;
  onChooseAgent(id: string): void;
  onStop(): void;
  onEditLast(): void;
}

export function Composer(props: Props) {
  const { field, draft, queue, refusal, setDraft, giveBack, sendDraft, focus, running, trouble } =
    props;
  const isSendKey = useSendKey();
  const hasText = draft.trim() !== "";

  function onKeyDown(event: KeyboardEvent): void {
    if (isSendKey(event)) {
      event.preventDefault();
      if (hasText) sendDraft();
    } else if (event.key === "ArrowUp" && draft === "" && !running && !isComposing(event)) {
      event.preventDefault();
      props.onEditLast();
    } else if (event.key === "Escape" && running && !event.shiftKey && !isComposing(event)) {
      props.onStop();
    }
  }

  function unqueue(id: string): void {
    queue.remove(id);
    focus();
  }

  return (
    <div className="reading-column shrink-0 space-y-2 pb-[max(1rem,env(safe-area-inset-bottom))] print:hidden">
      <ComposerNotice refusal={refusal} trouble={trouble} />
      <QueuedList
        waiting={queue.waiting}
        onDiscard={({ id }) => unqueue(id)}
        onTakeBack={({ id, text }) => {
          giveBack(text);
          unqueue(id);
        }}
      />
      <div className="rounded-3xl border border-line-strong/70 bg-raised shadow-soft transition-colors has-[textarea:focus]:border-accent/70">
        <GrowingField
          ref={field}
          id={COMPOSER_ID}
          aria-label="Message"
          placeholder={running ? "Queue a message" : "Message Parley"}
          value={draft}
          onChange={(event) => setDraft(event.target.value)}
          onKeyDown={onKeyDown}
          className="max-h-[min(18rem,35dvh)] px-4.5 pt-3.5 pb-1 outline-none"
        />
        <div className="flex items-center gap-1.5 p-2">
          <div className="flex min-w-0 grow">
            <AgentPicker chosen={props.agent} onChoose={props.onChooseAgent} />
            <ModelPicker fixed={props.agent.model} />
          </div>
          <Dictation
            onWords={(words) => setDraft(draft + (words && /\S$/.test(draft) ? " " : "") + words)}
          />
          {running && hasText && (
            <IconButton
              icon={ArrowUp}
              label="Queue message"
              look="outline"
              size="round"
              onClick={sendDraft}
            />
          )}
          <Button
            look="primary"
            size="round"
            aria-label={running ? "Stop" : "Send"}
            disabled={!running && !hasText}
            onClick={({ detail: clicks }) => {
              // The button has changed its meaning by the second click of a double click.
              if (clicks > 1) return;
              if (running) props.onStop();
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
