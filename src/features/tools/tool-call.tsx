import { type DynamicToolUIPart, getToolName, type ToolUIPart } from "ai";
import { Ban, CircleAlert, Wrench } from "lucide-react";
import type { ReactNode } from "react";
import { FallbackBoundary } from "@/ui/fallback-boundary";
import { Spinner } from "@/ui/spinner";
import { ApprovalCard, type Decision } from "./approval-card";
import type { ToolCard } from "./card";
import { CARDS } from "./cards";
import { FoldedCard } from "./folded-card";
import { Fields, Verbatim } from "./verbatim";

const cardsByName = new Map<string, ToolCard>(Object.entries(CARDS));

/** Given while a reply's questions are open. Without `decide`, they cannot be answered just yet. */
export interface Approving {
  decide: ((approvalId: string, decision: Decision) => void) | undefined;
}

interface Props {
  part: ToolUIPart | DynamicToolUIPart;
  approving: Approving | undefined;
}

/** One line while a tool runs or if it failed, and its card when it has something to show or ask. */
export function ToolCall({ part, approving }: Props) {
  const name = getToolName(part);
  const card = cardsByName.get(name);
  const activity = card?.activity ?? `Using ${name}`;

  if (part.state === "approval-requested" && approving) {
    const { decide } = approving;
    return (
      <ApprovalCard
        name={name}
        input={part.input}
        wording={card?.approval}
        onDecide={decide && ((decision) => decide(part.approval.id, decision))}
      />
    );
  }
  if (part.state === "approval-requested" || part.state === "output-denied") {
    return (
      <FoldedCard
        icon={Ban}
        line={`${activity} was ${part.state === "output-denied" ? "denied" : "not approved"}`}
      >
        <Fields of={part.input} />
      </FoldedCard>
    );
  }
  if (part.state === "output-error") {
    return (
      <>
        <Line icon={<CircleAlert size={15} className="text-danger" />}>
          <span className="text-ink">{activity} did not work.</span>{" "}
          <span className="line-clamp-3">{part.errorText}</span>
        </Line>
        {card?.Failed && <card.Failed input={part.input} />}
      </>
    );
  }
  if (part.state !== "output-available") return <Line icon={<Spinner />}>{activity}…</Line>;

  const { text = JSON.stringify(part.output, null, 2) } = Object(part.output);
  const plain = (
    <FoldedCard icon={Wrench} line={`Used ${name}`}>
      <Fields of={part.input} />
      <p className="text-xs">Result</p>
      <Verbatim text={String(text)} />
    </FoldedCard>
  );
  if (!card) return plain;
  // A stored call is what this tool took and returned. If an older one no longer fits, the plain card stands in.
  return (
    <FallbackBoundary fallback={plain}>
      <card.Result input={part.input as never} output={part.output as never} />
    </FallbackBoundary>
  );
}

function Line({ icon, children }: { icon: ReactNode; children: ReactNode }) {
  return (
    <div className="flex gap-2 text-muted text-sm leading-6">
      <span className="flex h-6 items-center">{icon}</span>
      <p className="wrap-anywhere min-w-0">{children}</p>
    </div>
  );
}
