"use client";

import { isToolUIPart } from "ai";
import { RotateCw } from "lucide-react";
import { AnswerCard } from "@/features/agents/answer-card";
import type { Part } from "@/features/chats/message";
import { linkCitations } from "@/features/tools/citations";
import { FoldedCard } from "@/features/tools/folded-card";
import { SourceList } from "@/features/tools/source-list";
import { sourcesIn } from "@/features/tools/sources";
import { type Approving, ToolCall } from "@/features/tools/tool-call";
import { Verbatim } from "@/features/tools/verbatim";
import { Markdown } from "@/markdown/markdown";
import { Reasoning } from "./reasoning";

export function isInProgress(part: Part): boolean {
  if (isToolUIPart(part))
    return part.state.startsWith("input-") || part.state === "approval-responded";
  return (part.type === "text" || part.type === "reasoning") && part.state === "streaming";
}

interface Props {
  parts: Part[];
  running?: boolean;
  approving?: Approving;
}

export function ReplyParts({ parts, running, approving }: Props) {
  const sources = sourcesIn(parts);
  const linked = parts.map((part) => linkCitations(part.type === "text" ? part.text : "", sources));
  const cited = [...new Set(linked.flatMap(({ cited }) => cited))].sort(
    (a, b) => a.number - b.number,
  );

  function render(part: Part, index: number) {
    if (part.type === "reasoning")
      return <Reasoning key={index} text={part.text} streaming={isInProgress(part)} />;
    if (isToolUIPart(part)) return <ToolCall key={index} part={part} approving={approving} />;
    if (part.type === "data-answer") return <AnswerCard key={index} value={part.data.value} />;
    if (part.type !== "text" || !part.text.trim()) return null;

    // An answer that was held to a schema is shown as its card, or as an attempt that failed.
    const verdict = parts.slice(index + 1).find(({ type }) => type !== "reasoning");
    if (verdict?.type === "data-answer") return null;
    if (verdict?.type !== "data-correction")
      return (
        <Markdown key={index} text={linked[index]?.text ?? ""} streaming={isInProgress(part)} />
      );
    return (
      <FoldedCard key={index} icon={RotateCw} line="An answer did not meet the schema">
        <Verbatim text={part.text} />
        <p className="wrap-anywhere">{String(verdict.data.problem)}</p>
      </FoldedCard>
    );
  }

  return (
    <>
      {/* For jumping from reply to reply, and for the model's own headings to come under. */}
      <h2 className="sr-only select-none">Reply</h2>
      {parts.map(render)}
      {!running && cited.length > 0 && (
        <div className="border-t pt-2">
          <SourceList label="Sources" sources={cited} />
        </div>
      )}
    </>
  );
}
