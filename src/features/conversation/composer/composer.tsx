"use client";

import { clsx } from "clsx";
import { ArrowUp, Paperclip, Square } from "lucide-react";
import { type ClipboardEvent, type KeyboardEvent, useState } from "react";
import type { AgentOption } from "@/features/agents/agent";
import { AgentPicker } from "@/features/agents/agent-picker";
import type { ConversationState } from "@/features/conversation/conversation";
import { RemovableFiles } from "@/features/files/file-chips";
import { ModelPicker } from "@/features/models/model-picker";
import { BudgetWarning } from "@/features/usage/view/budget-warning";
import { Button, IconButton } from "@/ui/button";
import { FileButton } from "@/ui/file-button";
import { GrowingField } from "@/ui/growing-field";
import { isComposing } from "@/ui/keyboard";
import { Notice } from "@/ui/notice";
import { ComposerNotice } from "./composer-notice";
import { Dictation } from "./dictation";
import { LONG_PASTE_LENGTH, LongPaste } from "./long-paste";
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
  const { attachments } = props;
  const hasContent = draft.trim() !== "" || attachments.files.length > 0;
  const [pasted, setPasted] = useState("");

  function onPaste(event: ClipboardEvent): void {
    const { files, types } = event.clipboardData;
    const text = event.clipboardData.getData("text/plain").replace(/\r\n?/g, "\n");
    // Office programs put a picture of what was copied beside its text.
    if (files.length > 0 && !(text && types.includes("text/html"))) {
      event.preventDefault();
      attachments.add([...files]);
    } else if (text.length >= LONG_PASTE_LENGTH) setPasted(text);
  }

  function attachPasted(): void {
    attachments.add([new File([pasted], "Pasted text.txt")]);
    setDraft(draft.replace(pasted, ""));
    focus();
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (isSendKey(event)) {
      event.preventDefault();
      if (hasContent) sendDraft();
    } else if (event.key === "ArrowUp" && draft === "" && !running && !isComposing(event)) {
      event.preventDefault();
      props.onEditLast();
    } else if (event.key.startsWith("Page") && !draft.includes("\n")) {
      event.preventDefault();
      const thread = document.querySelector("main [data-scroller]");
      thread?.scrollBy(0, thread.clientHeight * (event.key === "PageUp" ? -0.85 : 0.85));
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
      {!refusal && <BudgetWarning running={running} />}
      {attachments.failures.length > 0 && <Notice>{attachments.failures.join("\n")}</Notice>}
      {pasted && draft.includes(pasted) && (
        <LongPaste length={pasted.length} onAttach={attachPasted} />
      )}
      <QueuedList
        waiting={queue.waiting}
        onDiscard={({ id }) => unqueue(id)}
        onTakeBack={(message) => {
          giveBack(message);
          unqueue(message.id);
        }}
      />
      <div
        className={clsx(
          "rounded-3xl border border-line-strong/70 bg-raised shadow-soft transition-colors has-[textarea:focus]:border-accent/70",
          attachments.isDropping && "outline-dashed outline-2 outline-accent",
        )}
      >
        <RemovableFiles {...attachments} onRemove={attachments.discard} />
        {/* Or Back would fill an old draft in. On the field itself, this would end a phone's suggestions. */}
        <form autoComplete="off">
          <GrowingField
            ref={field}
            id={COMPOSER_ID}
            aria-label="Message"
            placeholder={
              attachments.isDropping
                ? "Drop to attach"
                : running
                  ? "Queue a message"
                  : "Message Parley"
            }
            value={draft}
            onChange={(event) => setDraft(event.target.value)}
            onKeyDown={onKeyDown}
            onPaste={onPaste}
            className="max-h-[min(18rem,35dvh)] px-4.5 pt-3.5 pb-1 outline-none"
          />
        </form>
        <div className="@container flex items-center gap-1.5 p-2">
          <div className="flex min-w-0 grow items-center">
            <FileButton
              multiple
              look="ghost"
              size="round"
              aria-label="Attach files"
              title="Attach files"
              onPick={attachments.add}
            >
              <Paperclip size={17} />
            </FileButton>
            <AgentPicker chosen={props.agent} onChoose={props.onChooseAgent} />
            <ModelPicker fixed={props.agent.model} />
          </div>
          <Dictation
            onWords={(words) => setDraft(draft + (words && /\S$/.test(draft) ? " " : "") + words)}
          />
          {running && hasContent && (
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
            disabled={!running && !hasContent}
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
