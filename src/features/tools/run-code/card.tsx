import { CircleAlert, SquareTerminal } from "lucide-react";
import type { ToolCard } from "@/features/tools/card";
import { FoldedCard } from "@/features/tools/folded-card";
import type { InputOf, OutputOf } from "@/features/tools/tool";
import { Verbatim } from "@/features/tools/verbatim";
import { CodeBlock } from "@/markdown/code-block";
import type { runCode } from "./tool";

export const runCodeCard: ToolCard<OutputOf<typeof runCode>, InputOf<typeof runCode>> = {
  activity: "Running code",
  Result({ input, output: { output, value, error } }) {
    const printed = [output, value].filter(Boolean).join("\n");
    return (
      <FoldedCard
        icon={error ? CircleAlert : SquareTerminal}
        line={error ? "The code failed" : "Ran code"}
        startsOpen
      >
        <div className="markdown text-ink">
          <CodeBlock code={input.code} language="javascript" />
        </div>
        {(printed || !error) && <Verbatim text={printed || "No output."} />}
        {error && <p className="wrap-anywhere text-danger">{error}</p>}
      </FoldedCard>
    );
  },
};
