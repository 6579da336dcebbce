import { Download, History } from "lucide-react";
import dynamic from "next/dynamic";
import { useState } from "react";
import type { DocumentSummary } from "@/features/documents/document";
import { errorOf } from "@/platform/api-client";
import { forSpreadsheet } from "@/platform/spreadsheet";
import { Button, buttonClass, IconButton } from "@/ui/button";
import { Choice } from "@/ui/choice";
import { CopyButton } from "@/ui/copy-button";
import { Loading } from "@/ui/loading";
import { Notice } from "@/ui/notice";
import { Editor, hasPreview, languageOf, Reading, TableGrid } from "./reading";
import { type Opened, useDocument } from "./use-document";
import { useTableEdits } from "./use-table-edits";
import { type TextDraft, useTextDraft } from "./use-text-draft";

const Versions = dynamic(async () => (await import("./versions")).Versions, { loading: Loading });

const MODES = [
  { value: "read", label: "Preview" },
  { value: "edit", label: "Edit" },
] as const;

/** One document, with all that can be done to it. */
export function DocumentView({ summary, page }: { summary: DocumentSummary; page?: number }) {
  const { document, error } = useDocument(summary.id, summary.version);
  if (document) return <Open document={document} page={page} />;
  return error ? (
    <div className="p-4">
      <Notice>It did not open. {errorOf(error).detail}</Notice>
    </div>
  ) : (
    <Loading />
  );
}

function Open({ document, page }: { document: Opened; page?: number }) {
  const { id, title, kind, caption, version, isOwn, fileId } = document;
  const draft = useTextDraft(document);
  const { grid, change, isSaving } = useTableEdits(document);
  const [mode, setMode] = useState<"read" | "edit">("read");
  const [showsVersions, setShowsVersions] = useState(false);
  const canEdit = isOwn && kind !== "pdf";
  const shown = { ...document, content: draft.text };
  const canChoose = canEdit && hasPreview(document) && !showsVersions;

  function body() {
    if (showsVersions)
      return <Versions document={document} onRestored={() => setShowsVersions(false)} />;
    if (!canEdit || (canChoose && mode === "read")) return <Reading document={shown} page={page} />;
    if (grid) return <TableGrid title={title} grid={grid} onChange={change} />;
    return (
      <Editor
        text={draft.text}
        language={languageOf(document)}
        onType={draft.type}
        onSave={draft.save}
      />
    );
  }

  return (
    <>
      <div className="flex min-h-12 shrink-0 items-center gap-1 border-b ps-4 pe-2">
        {canChoose && (
          <div className="-ms-1 me-2">
            <Choice
              label="View"
              value={mode}
              options={MODES}
              onChange={(chosen) => setMode(chosen)}
            />
          </div>
        )}
        <p role="status" className="grow truncate text-muted text-xs">
          {!canEdit
            ? "Read-only"
            : draft.isUnsaved || isSaving
              ? "Not saved yet"
              : `Version ${version}`}
        </p>
        {canEdit && (
          <IconButton
            icon={History}
            label="Versions"
            aria-pressed={showsVersions}
            className="aria-pressed:bg-selected aria-pressed:text-ink"
            onClick={() => setShowsVersions(!showsVersions)}
          />
        )}
        <CopyButton
          text={() => (grid ? forSpreadsheet(grid, "\t") : draft.text)}
          label="Copy document"
        />
        <a
          href={kind === "pdf" && fileId ? `/api/files/${fileId}` : `/api/documents/${id}/download`}
          download
          aria-label="Download"
          title="Download"
          className={buttonClass({ look: "ghost", size: "icon" })}
        >
          <Download size={17} />
        </a>
      </div>
      <Trouble {...draft} />
      {caption && !showsVersions && (
        <p
          dir="auto"
          className="my-2.5 line-clamp-3 shrink-0 whitespace-pre-line px-4 text-muted text-sm"
        >
          {caption}
        </p>
      )}
      <div className="min-h-0 grow">{body()}</div>
    </>
  );
}

function Trouble({ hasConflict, failure, keepMine, takeTheirs, save }: TextDraft) {
  if (!hasConflict && !failure) return null;
  const actions = hasConflict ? (
    <div className="flex gap-2">
      <Button size="small" onClick={takeTheirs}>
        Discard mine
      </Button>
      <Button size="small" onClick={keepMine}>
        Keep mine
      </Button>
    </div>
  ) : (
    <Button size="small" onClick={save}>
      Try again
    </Button>
  );
  return (
    <div className="shrink-0 p-3 pb-0">
      <Notice action={actions}>
        {hasConflict
          ? "A new version came while you were editing. If you keep yours, that one stays under Versions."
          : `Your edits are kept in this browser, but not saved. ${failure}`}
      </Notice>
    </div>
  );
}
