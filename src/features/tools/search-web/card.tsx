import { Globe } from "lucide-react";
import type { ToolCard } from "@/features/tools/card";
import { FoldedCard } from "@/features/tools/folded-card";
import { SourceList } from "@/features/tools/source-list";
import type { OutputOf } from "@/features/tools/tool";
import type { searchWeb } from "./tool";

export const searchWebCard: ToolCard<OutputOf<typeof searchWeb>> = {
  activity: "Searching",
  Result: ({ output: { summary, engine, sources } }) => (
    <FoldedCard icon={Globe} line={summary.replace(/\.$/, "")}>
      {sources.length > 0 && <SourceList label="Results" sources={sources} />}
      <p className="text-xs">From {engine}</p>
    </FoldedCard>
  ),
};
