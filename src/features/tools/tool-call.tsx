import { type DynamicToolUIPart, getToolName, type ToolUIPart } from "ai";
import { CircleAlert, Wrench } from "lucide-react";
import type { ReactNode } from "react";
import { FallbackBoundary } from "@/ui/fallback-boundary";
import { Spinner } from "@/ui/spinner";
import type { ToolCard } from "./card";
import { CARDS } from "./cards";

const cardsByName = new Map<string, ToolCard>(Object.entries(CARDS));

/** One line while a tool runs or if it failed, and its card when it has something to show. */
export function ToolCall({ part }: { part: ToolUIPart | DynamicToolUIPart }) {
  const name = getToolName(part);
  const card = cardsByName.get(name);
  const activity = card?.activity ?? `Using ${name}`;

  if (part.state === "output-error") {
    return (
      <Line icon={<CircleAlert size={15} className="text-danger" />}>
        <span className="text-ink">{activity} did not work.</span>{" "}
        <span className="line-clamp-3">{part.errorText}</span>
      </Line>
    );
  }
  if (part.state !== "output-available") return <Line icon={<Spinner />}>{activity}…</Line>;

  const plain = <Line icon={<Wrench size={15} />}>Used {name}</Line>;
  if (!card) return plain;
  // A stored output is what this tool returned. If an older one no longer fits, the line stands in.
  return (
    <FallbackBoundary fallback={plain}>
      <card.Result output={part.output as never} />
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
