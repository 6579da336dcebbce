import { useEffect, useEffectEvent, useMemo, useState } from "react";
import { discardFileAction } from "@/features/files/actions";
import { type FilePart, fileIdIn, MAX_FILES, TOO_MANY_FILES } from "@/features/files/file";
import { type Uploads, useUploads } from "@/features/files/use-uploads";
import { readLocalValue, writeLocalValue } from "@/platform/local-store";
import { useLocalValue } from "@/ui/use-local";

export interface Attachments extends Omit<Uploads, "add"> {
  files: FilePart[];
  /** Files are being dragged over the page. */
  isDropping: boolean;
  add(files: File[]): void;
  discard(file: FilePart): void;
  /** Hides the files while they are sent, and forgets them if that works. */
  whileSending(send: (files: FilePart[]) => Promise<boolean>): Promise<boolean>;
  giveBack(files: FilePart[]): void;
}

export function keepAttachments(draftKey: string, change: (kept: FilePart[]) => FilePart[]): void {
  const key = `${draftKey}:files`;
  const files = change(readLocalValue(key) ?? []);
  writeLocalValue(key, [...new Map(files.map((file) => [file.url, file])).values()]);
}

/** A draft's files. They are uploaded at once, so the browser only has to keep their addresses. */
export function useAttachments(draftKey: string): Attachments {
  const [kept] = useLocalValue<FilePart[]>(`${draftKey}:files`);
  const [sending, setSending] = useState<string[]>([]);
  const files = useMemo(
    () => kept?.filter(({ url }) => !sending.includes(url)) ?? [],
    [kept, sending],
  );
  const uploads = useUploads("/api/files", ({ url, mediaType, filename }) =>
    keepAttachments(draftKey, (all) => [...all, { type: "file", url, mediaType, filename }]),
  );
  const add = (added: File[]) => uploads.add(added, MAX_FILES - files.length, TOO_MANY_FILES);
  const forget = (urls: string[]) =>
    keepAttachments(draftKey, (all) => all.filter(({ url }) => !urls.includes(url)));

  return {
    ...uploads,
    files,
    isDropping: useFileDrop(add),
    add,
    discard({ url }) {
      forget([url]);
      // If this fails, the file is swept later.
      discardFileAction({ id: fileIdIn(url) ?? "" }).catch(() => {});
    },
    async whileSending(send) {
      const urls = files.map(({ url }) => url);
      setSending(urls);
      uploads.clearFailures();
      const isSent = await send(files);
      if (isSent && urls.length > 0) forget(urls);
      setSending([]);
      return isSent;
    },
    giveBack: (returned) => keepAttachments(draftKey, (all) => [...returned, ...all]),
  };
}

/** Anywhere on the page, since a browser would otherwise leave it for the file. */
function useFileDrop(onDrop: (files: File[]) => void): boolean {
  const [isOver, setOver] = useState(false);
  const onDrag = useEffectEvent((event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    setOver(
      event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget !== null),
    );
    if (event.type === "drop") onDrop([...event.dataTransfer.files]);
  });
  useEffect(() => {
    const stop = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const)
      addEventListener(type, onDrag, { signal: stop.signal });
    return () => stop.abort();
  }, []);
  return isOver;
}
