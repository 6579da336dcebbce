"use client";

import { useRouter } from "next/navigation";
import { useRef, useState } from "react";
import { savePreferencesAction } from "@/features/accounts/actions";
import { MAX_INSTRUCTIONS_LENGTH } from "@/features/accounts/instructions-limit";
import { useViewer } from "@/features/accounts/viewer-provider";
import { unwrap } from "@/platform/api-client";
import { grouped } from "@/platform/text";
import { Button } from "@/ui/button";
import { GrowingField } from "@/ui/growing-field";
import { Notice } from "@/ui/notice";
import { useLocalValue } from "@/ui/use-local";
import { useRequest } from "@/ui/use-request";

export function InstructionsForm({ initial }: { initial: string }) {
  const router = useRouter();
  const field = useRef<HTMLTextAreaElement>(null);
  const [saved, setSaved] = useState(initial);
  const [unsaved, setText] = useLocalValue<string>(`${useViewer().id}:instructions`);
  const text = unsaved ?? saved;
  const { run, isBusy, isDone, failure } = useRequest();
  const canSave = text !== saved && !isBusy;

  async function save(): Promise<void> {
    await unwrap(savePreferencesAction({ instructions: text }));
    setSaved(text);
    if (field.current?.value === text) setText(undefined);
    // Or going back to this page would show the old text.
    router.refresh();
  }

  const length = `${grouped(text.length)} of ${grouped(MAX_INSTRUCTIONS_LENGTH)}`;
  return (
    <>
      <div className="card has-[textarea:focus]:border-accent/70">
        <GrowingField
          ref={field}
          aria-label="Custom instructions"
          placeholder="What should the assistant know about you, and how should it answer?"
          value={text}
          onChange={(event) => setText(event.target.value)}
          className="max-h-96 min-h-24 px-4 pt-3.5 text-base leading-relaxed outline-none pointer-fine:text-sm"
        />
        <div className="flex items-center gap-3 p-2.5 ps-4 text-muted text-xs">
          <p className="grow">Sent with every message. {length} characters.</p>
          <p role="status">{text === saved ? isDone && "Saved" : "Not saved yet"}</p>
          <Button
            look="primary"
            size="small"
            aria-disabled={!canSave}
            onClick={() => canSave && run(save)}
          >
            Save
          </Button>
        </div>
      </div>
      {failure && <Notice>{failure}</Notice>}
    </>
  );
}
