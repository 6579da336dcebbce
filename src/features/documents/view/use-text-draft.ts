import { useMutation, useQueryClient } from "@tanstack/react-query";
import { useEffect, useEffectEvent } from "react";
import { useViewer } from "@/features/accounts/viewer-provider";
import { trackSave } from "@/features/documents/saves";
import { errorOf, sendToRoute } from "@/platform/api-client";
import { readLocal, readLocalValue } from "@/platform/local-store";
import { useLocalValue } from "@/ui/use-local";
import { documentKey, type Opened, useShownChange } from "./use-document";

const PAUSE_MS = 2500;

interface Edit {
  baseVersion: number;
  content: string;
}

export interface TextDraft {
  text: string;
  isUnsaved: boolean;
  /** Another version has come since the user began. */
  hasConflict: boolean;
  failure: string | undefined;
  type(text: string): void;
  save(): void;
  keepMine(): void;
  takeTheirs(): void;
}

/** The user's edits, kept in the browser until they are a version. They are saved at a pause, and on leaving. */
export function useTextDraft({ id, version, content }: Opened): TextDraft {
  const client = useQueryClient();
  const show = useShownChange(id);
  const key = `${useViewer().id}:document:${id}`;
  const [edit, keep] = useLocalValue<Edit>(key);

  const { mutateAsync, isPending, error, reset } = useMutation({
    mutationKey: documentKey(id),
    // One after the other, so that each builds on the version that the last one made.
    scope: { id },
    async mutationFn() {
      const sent = readLocalValue<Edit>(key);
      if (!sent) return;
      const response = await sendToRoute(`/api/documents/${id}`, sent, "PUT");
      const saved: { version: number } = await response.json();
      show(() => ({ ...saved, content: sent.content }));
      const since = readLocalValue<Edit>(key)?.content ?? sent.content;
      keep(since === sent.content ? undefined : { baseVersion: saved.version, content: since });
    },
    onError: () => client.invalidateQueries({ queryKey: documentKey(id) }),
  });
  const hasConflict =
    edit !== undefined && !isPending && edit.baseVersion < version && edit.content !== content;

  function save(): void {
    if (readLocal(key)) trackSave(mutateAsync()).catch(() => {});
  }
  const saveUnasked = useEffectEvent(() => hasConflict || save());
  useEffect(() => {
    const timer = edit && setTimeout(saveUnasked, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [edit]);
  useEffect(() => () => void saveUnasked(), []);

  return {
    text: edit?.content ?? content,
    isUnsaved: edit !== undefined,
    hasConflict,
    failure: error && edit && !hasConflict ? errorOf(error).detail : undefined,
    type: (text) =>
      keep({ baseVersion: readLocalValue<Edit>(key)?.baseVersion ?? version, content: text }),
    save: () => hasConflict || save(),
    keepMine() {
      keep(edit && { ...edit, baseVersion: version });
      save();
    },
    takeTheirs() {
      keep(undefined);
      reset();
    },
  };
}
