import type { Draft } from "@/features/documents/document";
import { languageOf } from "@/features/documents/view/reading";
import { Listing } from "@/markdown/code-block";
import { Markdown } from "@/markdown/markdown";
import { Spinner } from "@/ui/spinner";
import { useStickToEnd } from "@/ui/use-stick-to-end";

/** A document as it streams. A page shows as its source until it is whole. */
export function BeingWritten(draft: Draft) {
  const { scrollRef, contentRef } = useStickToEnd();
  return (
    <>
      <p
        role="status"
        className="flex min-h-12 shrink-0 items-center gap-2 border-b px-4 text-muted text-xs"
      >
        <Spinner /> Writing…
      </p>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it */}
      <div ref={scrollRef} tabIndex={0} className="min-h-0 grow overflow-y-auto -outline-offset-2">
        <div
          ref={contentRef}
          className={draft.kind === "markdown" ? "reading-column px-5 py-5" : "code-colours"}
        >
          {draft.kind === "markdown" ? (
            <Markdown text={draft.content} streaming />
          ) : (
            <Listing code={draft.content} language={languageOf(draft)} />
          )}
        </div>
      </div>
    </>
  );
}
