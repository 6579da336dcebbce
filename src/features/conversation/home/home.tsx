import { clsx } from "clsx";
import {
  Calculator,
  Clock,
  CloudSun,
  CornerDownRight,
  Lightbulb,
  type LucideIcon,
} from "lucide-react";
import { useViewer } from "@/features/accounts/viewer-provider";
import { type AgentOption, DEFAULT_AGENT_ID } from "@/features/agents/agent";
import type { ChatPreview } from "@/features/chats/history";
import { ConnectPanel } from "@/features/models/connect-panel";
import { Button } from "@/ui/button";
import { Logo } from "@/ui/logo";
import { LatestChats } from "./latest-chats";

const STARTERS: { icon: LucideIcon; label: string; text: string; needsModel?: boolean }[] = [
  { icon: Lightbulb, label: "Explain tides", text: "Explain how tides work.", needsModel: true },
  { icon: CloudSun, label: "Lisbon's weather", text: "What is the weather in Lisbon?" },
  { icon: Calculator, label: "18% of 2,450", text: "What is 18% of 2,450?" },
  { icon: Clock, label: "Date and time", text: "What time is it?" },
];

export interface HomeProps {
  latest: ChatPreview[];
  offline: boolean;
  agent: AgentOption;
  onSend(text: string): void;
}

export function Home({ latest, offline, agent, onSend }: HomeProps) {
  const { name, isAdmin } = useViewer();
  const isDefault = agent.id === DEFAULT_AGENT_ID;
  const starters = isDefault
    ? STARTERS.filter(({ needsModel }) => !(needsModel && offline))
    : agent.starters.map((text) => ({ icon: CornerDownRight, label: text, text }));
  const firstName = name?.split(" ")[0];
  return (
    <div className="fade-edges relative isolate min-h-0 grow">
      <div className="flex h-full overflow-y-auto">
        <div className="reading-column my-auto space-y-6 py-4 sm:space-y-8 sm:py-6">
          <div>
            <Logo className={clsx("mb-5 size-10", offline && "max-sm:hidden")} />
            <h1 className="font-semibold text-[1.75rem] leading-tight tracking-tight sm:text-[2rem]">
              {firstName ? `Hello, ${firstName}.` : "Hello."}{" "}
              <span className="block text-muted">
                {isDefault ? (
                  "What is on your mind?"
                ) : (
                  <>
                    Ask <bdi>{agent.name}</bdi>.
                  </>
                )}
              </span>
            </h1>
            <div className="mt-6 flex flex-wrap gap-2">
              {starters.map(({ icon: Icon, label, text }) => (
                <Button key={text} look="soft" className="max-w-full" onClick={() => onSend(text)}>
                  <Icon size={15} className="text-accent" />
                  <bdi className="truncate">{label}</bdi>
                </Button>
              ))}
            </div>
          </div>
          {offline && <ConnectPanel isAdmin={isAdmin} />}
          <LatestChats latest={latest} />
        </div>
      </div>
    </div>
  );
}
