import { BookOpen } from "lucide-react";
import type { ToolCard } from "@/features/tools/card";
import { FoldedCard } from "@/features/tools/folded-card";
import { SourceList } from "@/features/tools/source-list";
import type { OutputOf } from "@/features/tools/tool";
import type { readUrl } from "./tool";

export const readUrlCard: ToolCard<OutputOf<typeof readUrl>> = {
  activity: "Reading a page",
  approval: {
    question: "Read this page?",
    reason:
      "You did not give this address, and no search found it. Its site learns everything that the address holds.",
  },
  Result: ({ output: { summary, sources, text } }) => (
    <FoldedCard icon={BookOpen} line={summary.replace(/\.$/, "")}>
      <SourceList label="Page" sources={sources} />
      <p dir="auto" className="wrap-anywhere line-clamp-4 leading-relaxed">
        {text.slice(0, 600)}
      </p>
    </FoldedCard>
  ),
};
