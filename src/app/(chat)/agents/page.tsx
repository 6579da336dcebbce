import type { Metadata } from "next";
import { requirePageUser } from "@/features/accounts/session";
import { AgentList } from "@/features/agents/agent-list";
import { readAgents } from "@/features/agents/agents";
import { PlainPage } from "@/features/conversation/shell/plain-page";
import { isOffered, summariseTools } from "@/features/tools/offer";

export const metadata: Metadata = { title: "Agents" };

export default async function Page() {
  const user = await requirePageUser();
  const [agents, tools] = await Promise.all([readAgents(user), summariseTools(user)]);
  return (
    <PlainPage title="Agents">
      <AgentList initial={agents} tools={tools.filter(isOffered)} />
    </PlainPage>
  );
}
