import { Mail } from "lucide-react";
import type { ToolCard } from "@/features/tools/card";
import { FoldedCard } from "@/features/tools/folded-card";
import type { InputOf, OutputOf } from "@/features/tools/tool";
import { Verbatim } from "@/features/tools/verbatim";
import type { sendEmail } from "./tool";

export const sendEmailCard: ToolCard<OutputOf<typeof sendEmail>, InputOf<typeof sendEmail>> = {
  activity: "Sending an e-mail",
  approval: {
    question: "Send this e-mail?",
    reason: "It goes to your own verified address, and to nobody else.",
  },
  Result: ({ input, output }) => (
    <FoldedCard icon={Mail} line={output.summary.replace(/\.$/, "")}>
      <Verbatim text={input.body} />
    </FoldedCard>
  ),
};
