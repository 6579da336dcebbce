import { ChevronLeft, X } from "lucide-react";
import { type CSSProperties, useEffect, useRef, useState } from "react";
import { useViewer } from "@/features/accounts/viewer-provider";
import type { DocumentSummary, Draft } from "@/features/documents/document";
import { DocumentChip } from "@/features/documents/document-chip";
import type { Wanted } from "@/features/documents/opener";
import { useDocuments } from "@/features/documents/use-documents";
import { DocumentView } from "@/features/documents/view/document-view";
import { errorOf } from "@/platform/api-client";
import { writeLocal } from "@/platform/local-store";
import { IconButton } from "@/ui/button";
import { Loading } from "@/ui/loading";
import { Notice } from "@/ui/notice";
import { useLocal } from "@/ui/use-local";
import { BeingWritten } from "./being-written";
import { Divider } from "./divider";
import { useHistoryEntry } from "./use-history-entry";

/** What the assistant is writing. It has a `version` once it is saved. */
export type Writing = Partial<Draft> & { content: string; version?: number };

interface Props {
  chatId: string;
  agentId: string;
  wanted: Wanted;
  writing: Writing | undefined;
  /** The user asked for it, so the keyboard goes there. */
  takesFocus: boolean;
  onShow(wanted: Wanted): void;
  onClose(): void;
}

/** Beside the chat on a wide screen, and a sheet over it on a narrow one. */
export function Panel({ chatId, agentId, wanted, writing, takesFocus, onShow, onClose }: Props) {
  const element = useRef<HTMLElement>(null);
  const widthKey = `${useViewer().id}:panel-width`;
  const percent = Number(useLocal(widthKey)) || 50;
  const { data: all, error, isFetching } = useDocuments({ chatId, agentId });
  const matches =
    all?.filter(({ title, fileId }) => title === wanted.title || fileId === wanted.fileId) ?? [];
  const [summary] = wanted.title || matches.length === 1 ? matches : [];
  const [lastFound, setLastFound] = useState<string>();
  if (summary && summary.title !== lastFound) setLastFound(summary.title);
  // What the user asks for has existed. What the assistant began may never have.
  const isGone = !summary && (takesFocus || lastFound === wanted.title);
  const isWriting =
    writing && (!writing.version || (!isGone && (summary?.version ?? 0) < writing.version));
  const title = isWriting ? (writing.title ?? "New document") : summary?.title;

  const close = useHistoryEntry(onClose);
  useEffect(() => {
    if (takesFocus && wanted) element.current?.focus();
  }, [takesFocus, wanted]);

  function body() {
    if (isWriting)
      return (
        <BeingWritten {...writing} title="" kind={writing.kind ?? summary?.kind ?? "markdown"} />
      );
    if (summary) return <DocumentView key={summary.id} summary={summary} />;
    if (error && !all)
      return (
        <div className="p-4">
          <Notice>{errorOf(error).detail}</Notice>
        </div>
      );
    const isMissing = Boolean(wanted.title ?? wanted.fileId) && matches.length === 0;
    const absence = isGone
      ? "That document has been deleted."
      : "That document was not saved. What was written of it is in the reply.";
    return !all || (isMissing && isFetching) ? (
      <Loading />
    ) : (
      <List documents={matches.length > 0 ? matches : all} note={isMissing ? absence : undefined} />
    );
  }

  // A custom property is not among the ones that React's type knows.
  const style = { "--width": `${percent}%` } as CSSProperties;
  return (
    <section
      ref={element}
      aria-label="Document"
      tabIndex={-1}
      style={style}
      onKeyDown={({ key, defaultPrevented }) => key === "Escape" && !defaultPrevented && close()}
      className="absolute inset-0 flex flex-col bg-raised outline-none lg:relative lg:w-(--width) lg:shrink-0 lg:border-s print:hidden"
    >
      <Divider percent={percent} onMove={(to) => writeLocal(widthKey, String(to))} />
      <div className="flex h-13 shrink-0 items-center px-2">
        {title && (
          <IconButton icon={ChevronLeft} label="This chat's documents" onClick={() => onShow({})} />
        )}
        <h2 className="grow truncate px-2 font-medium text-sm">
          <bdi>{title ?? "Documents"}</bdi>
        </h2>
        <IconButton icon={X} label="Close document" onClick={close} />
      </div>
      {body()}
    </section>
  );
}

function List({ documents, note }: { documents: DocumentSummary[]; note?: string }) {
  return (
    <div className="space-y-3 overflow-y-auto px-4 pb-4 text-sm">
      {note && <p className="text-muted">{note}</p>}
      {documents.length === 0 && (
        <p className="text-muted">
          Files that you attach, and documents that the assistant writes, are listed here.
        </p>
      )}
      <ul className="space-y-2 *:*:w-full *:*:max-w-none">
        {documents.map((each) => (
          <li key={each.id}>
            <DocumentChip {...each} />
          </li>
        ))}
      </ul>
    </div>
  );
}
