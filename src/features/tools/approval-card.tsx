import { ShieldQuestion } from "lucide-react";
import { Button } from "@/ui/button";
import type { ToolCard } from "./card";
import { Fields } from "./verbatim";

export type Decision = "approve" | "always" | "deny";

interface Props {
  name: string;
  input: unknown;
  wording: ToolCard["approval"];
  /** None while it cannot be answered. */
  onDecide: ((decision: Decision) => void) | undefined;
}

export function ApprovalCard({ name, input, wording, onDecide }: Props) {
  const { question = `Run ${name}?`, reason = "It gets exactly this input." } = wording ?? {};
  const decides = (decision: Decision) => ({
    size: "small" as const,
    disabled: !onDecide,
    onClick: () => onDecide?.(decision),
  });
  return (
    <figure aria-label="Approval needed" className="card space-y-3 border-accent/50 p-4 text-sm">
      <div className="flex gap-2.5">
        <ShieldQuestion size={18} className="mt-px text-accent" />
        <div className="wrap-anywhere min-w-0">
          <p className="font-semibold">{question}</p>
          <p className="mt-0.5 text-muted">{reason}</p>
        </div>
      </div>
      <Fields of={input} />
      <div className="flex flex-wrap gap-2 print:hidden">
        <Button look="primary" {...decides("approve")}>
          Approve
        </Button>
        <Button {...decides("deny")}>Deny</Button>
        <Button look="ghost" {...decides("always")}>
          Always allow this tool
        </Button>
      </div>
    </figure>
  );
}
