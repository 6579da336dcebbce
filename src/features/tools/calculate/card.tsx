import { Calculator } from "lucide-react";
import type { ToolCard } from "@/features/tools/card";
import { FigureCard } from "@/features/tools/figure-card";
import type { OutputOf } from "@/features/tools/tool";
import type { calculate } from "./tool";

export const calculateCard: ToolCard<OutputOf<typeof calculate>> = {
  activity: "Calculating",
  Result: ({ output }) => (
    <FigureCard icon={Calculator} label="Calculation" caption={<code>{output.expression}</code>}>
      {output.result}
    </FigureCard>
  ),
};
