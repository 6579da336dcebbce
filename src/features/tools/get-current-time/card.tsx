import { Clock } from "lucide-react";
import type { ToolCard } from "@/features/tools/card";
import { FigureCard } from "@/features/tools/figure-card";
import type { OutputOf } from "@/features/tools/tool";
import type { getCurrentTime } from "./tool";

export const currentTimeCard: ToolCard<OutputOf<typeof getCurrentTime>> = {
  activity: "Checking the time",
  Result: ({ output }) => (
    <FigureCard icon={Clock} label="Time" caption={output.date}>
      {output.time}{" "}
      <span className="font-normal text-muted text-sm tracking-normal">
        {output.timeZone.replaceAll("_", " ")}
      </span>
    </FigureCard>
  ),
};
