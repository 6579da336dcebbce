import { Undo2 } from "lucide-react";
import type { RootContent } from "mdast";
import { memo, useId } from "react";
import { FallbackBoundary } from "@/ui/fallback-boundary";
import type { Blocks } from "./blocks";
import { collectReferences, NO_REFERENCES } from "./references";
import { render, type Scope } from "./render";

export function Prose({ blocks, streaming }: { blocks: Blocks; streaming: boolean }) {
  const idPrefix = useId();
  const all = [...blocks.settled, blocks.open];
  const references = collectReferences(all.flatMap(({ crossLinks }) => crossLinks));
  return (
    <div className="markdown">
      {all.map((block, index) => (
        <Nodes
          // biome-ignore lint/suspicious/noArrayIndexKey: blocks are only ever added at the end
          key={index}
          source={block.source}
          nodes={block.nodes}
          // A block that refers to nothing need not render again when the references change.
          references={block.crossLinks.length > 0 ? references : NO_REFERENCES}
          idPrefix={idPrefix}
          isArriving={streaming && block === blocks.open}
        />
      ))}
      <Footnotes references={references} idPrefix={idPrefix} isArriving={streaming} />
    </div>
  );
}

const Nodes = memo(function Nodes({
  source,
  ...props
}: Scope & { source: string; nodes: RootContent[] }) {
  return (
    <FallbackBoundary fallback={<p className="whitespace-pre-wrap">{source}</p>}>
      <Rendered {...props} />
    </FallbackBoundary>
  );
});

function Rendered({ nodes, ...scope }: Scope & { nodes: RootContent[] }) {
  return render(nodes, scope);
}

function Footnotes(scope: Scope) {
  const notes = [...scope.references.footnotes.values()].filter(({ definition }) => definition);
  if (notes.length === 0) return null;
  return (
    <ol aria-label="Footnotes" className="footnotes">
      {notes.map(({ number, definition }) => (
        <li key={number} value={number} id={`${scope.idPrefix}note-${number}`}>
          <Nodes {...scope} source={`[^${definition?.label}]`} nodes={definition?.children ?? []} />{" "}
          <a href={`#${scope.idPrefix}mention-${number}`} aria-label={`Back to mention ${number}`}>
            <Undo2 size={14} className="inline align-[-2px]" />
          </a>
        </li>
      ))}
    </ol>
  );
}
