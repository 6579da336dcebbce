import { BookOpen, FileSearch, Files, Table2 } from "lucide-react";
import { DocumentChip } from "@/features/documents/document-chip";
import type { ToolCard } from "@/features/tools/card";
import { FoldedCard } from "@/features/tools/folded-card";
import { SourceList } from "@/features/tools/source-list";
import type { OutputOf } from "@/features/tools/tool";
import { Verbatim } from "@/features/tools/verbatim";
import { CopyButton } from "@/ui/copy-button";
import type { listDocuments, queryTable, readDocument, searchDocuments } from "./reading";
import type { createDocument } from "./writing";
import { contentSoFar } from "./written-so-far";

const lineOf = (summary: string) => summary.replace(/\.$/, "");

export function writingCard(activity: string): ToolCard<OutputOf<typeof createDocument>> {
  return { activity, Result: Written, Failed: Unsaved };
}

function Written({ output }: { output: OutputOf<typeof createDocument> }) {
  return <DocumentChip {...output.document} />;
}

/** It may have been shown as it streamed, so it must not vanish. */
function Unsaved({ input }: { input: unknown }) {
  const content = contentSoFar(input);
  if (!content) return null;
  return (
    <FoldedCard icon={BookOpen} line="What was written, but not saved">
      <Verbatim text={content} />
      <CopyButton text={content} label="Copy what was written" />
    </FoldedCard>
  );
}

export const listDocumentsCard: ToolCard<OutputOf<typeof listDocuments>> = {
  activity: "Listing documents",
  Result: ({ output: { summary, documents } }) => (
    <FoldedCard icon={Files} line={lineOf(summary)}>
      <p className="wrap-anywhere">{documents.map(({ title }) => title).join(", ") || "None."}</p>
    </FoldedCard>
  ),
};

export const searchDocumentsCard: ToolCard<OutputOf<typeof searchDocuments>> = {
  activity: "Searching documents",
  Result: ({ output: { summary, sources } }) => (
    <FoldedCard icon={FileSearch} line={lineOf(summary)}>
      <SourceList
        label="Passages"
        sources={[...new Map(sources.map((each) => [each.number, each])).values()]}
      />
    </FoldedCard>
  ),
};

export const readDocumentCard: ToolCard<OutputOf<typeof readDocument>> = {
  activity: "Reading a document",
  Result: ({ output: { summary, text } }) => (
    <FoldedCard icon={BookOpen} line={lineOf(summary)}>
      <Verbatim text={text} />
    </FoldedCard>
  ),
};

export const queryTableCard: ToolCard<OutputOf<typeof queryTable>> = {
  activity: "Querying a table",
  Result: ({ output: { summary, columns, rows, warning } }) => (
    <FoldedCard icon={Table2} line={lineOf(summary)}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it */}
      <div tabIndex={0} className="max-h-72 overflow-auto">
        <table className="whitespace-nowrap text-ink tabular-nums [&_:is(td,th)]:py-1 [&_:is(td,th)]:pe-5 [&_th]:text-start [&_th]:font-medium">
          <thead>
            <tr>
              {[...columns.entries()].map(([place, name]) => (
                <th key={place}>{name}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {[...rows.entries()].map(([row, cells]) => (
              <tr key={row} className="border-t">
                {[...cells.entries()].map(([place, cell]) => (
                  <td key={place}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {warning && <p>{warning}</p>}
    </FoldedCard>
  ),
};
