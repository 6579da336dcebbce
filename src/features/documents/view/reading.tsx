import dynamic from "next/dynamic";
import type { Draft } from "@/features/documents/document";
import { pageStarts } from "@/features/documents/pages";
import { Markdown } from "@/markdown/markdown";
import { Loading } from "@/ui/loading";
import { PreviewFrame } from "./preview-frame";
import type { Parsed } from "./use-document";

export const Editor = dynamic(async () => (await import("./editor")).Editor, {
  loading: Loading,
  ssr: false,
});
export const TableGrid = dynamic(async () => (await import("./grid/grid")).TableGrid, {
  loading: Loading,
  ssr: false,
});

/** Longer than this, rendering it whole would hold the page up. */
const MAX_MARKDOWN_LENGTH = 300_000;

export function hasPreview({ kind, content }: Draft): boolean {
  return (
    kind === "html" ||
    kind === "svg" ||
    (kind === "markdown" && content.length <= MAX_MARKDOWN_LENGTH)
  );
}

export function languageOf({ kind, language }: Draft): string | undefined {
  return { markdown: "markdown", html: "html", svg: "xml", code: language || "plain" }[
    String(kind)
  ];
}

/** A document as it is read, filling the space that it is given. */
export function Reading({ document, page }: { document: Parsed<Draft>; page?: number }) {
  const { title, kind, content, grid } = document;
  if (grid) return <TableGrid title={title} grid={grid} />;
  if (!hasPreview(document)) {
    const startAt = page && kind === "pdf" ? pageStarts(content)[page - 1] : undefined;
    return <Editor text={content} language={languageOf(document)} startAt={startAt} />;
  }
  if (kind !== "markdown")
    return <PreviewFrame key={content} title={title} html={content} isDrawing={kind === "svg"} />;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it
    <div tabIndex={0} className="h-full overflow-y-auto -outline-offset-2">
      <div className="reading-column px-5 py-5">
        <Markdown text={content} streaming={false} />
      </div>
    </div>
  );
}
