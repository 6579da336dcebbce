"use client";

import { Code, Workflow } from "lucide-react";
import { memo, useState } from "react";
import { Frame, Listing } from "@/markdown/code-block";
import { IconButton } from "@/ui/button";
import { CopyButton } from "@/ui/copy-button";
import type { Drawing } from "./draw";
import { useDrawing } from "./use-drawing";

// Any smaller and its labels cannot be read, so a wide diagram scrolls instead.
const MIN_SCALE = 0.75;

export const Diagram = memo(function Diagram({
  source,
  isArriving,
}: {
  source: string;
  isArriving: boolean;
}) {
  const drawing = useDrawing(isArriving ? undefined : source);
  const [wantsSource, setWantsSource] = useState(false);
  const hasFailed = drawing === "failed";
  return (
    <Frame
      label={hasFailed ? "mermaid · could not be drawn" : "mermaid"}
      actions={
        <>
          {!hasFailed && (
            <IconButton
              icon={wantsSource ? Workflow : Code}
              label={wantsSource ? "Show diagram" : "Show source"}
              onClick={() => setWantsSource(!wantsSource)}
            />
          )}
          <CopyButton text={source} label="Copy source" />
        </>
      }
    >
      {hasFailed || wantsSource ? <Listing code={source} /> : <Picture drawing={drawing} />}
    </Frame>
  );
});

function Picture({ drawing }: { drawing: Drawing | undefined }) {
  if (!drawing)
    return (
      <div className="grid h-32 place-items-center text-muted text-sm">Drawing a diagram…</div>
    );
  const { url, description, width, height } = drawing;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it
    <div tabIndex={0} className="overflow-x-auto rounded-b-xl p-4">
      {/* biome-ignore lint/performance/noImgElement: it is drawn in the browser, so there is nothing to optimise */}
      <img
        src={url}
        alt={description}
        width={width}
        height={height}
        style={{ minWidth: width * MIN_SCALE }}
        className="mx-auto print:min-w-0!"
      />
    </div>
  );
}
