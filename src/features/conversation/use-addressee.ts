import { useSearchParams } from "next/navigation";
import { useState } from "react";
import { type AgentOption, DEFAULT_AGENT_ID } from "@/features/agents/agent";
import { useAgents } from "@/features/agents/agents-provider";
import { useModels } from "@/features/models/models-provider";

/** Whom a message goes to. Without a model, that is the agent's own. */
export interface Addressee {
  agentId?: string;
  model?: string;
}

interface Choice {
  agent: AgentOption;
  addressee: Addressee;
  chooseAgent(id: string): void;
}

/** The agent picked here, else the chat's own, else the one that the address names. */
export function useAddressee(chatsOwn: string | null | undefined): Choice {
  const named = useSearchParams().get("agent");
  const [picked, chooseAgent] = useState<string>();
  // The address loses its query with the first message, before the chat has been read back.
  const [lastNamed, setLastNamed] = useState(named);
  if (named && named !== lastNamed) setLastNamed(named);

  const agents = useAgents();
  const agent =
    agents.find(({ id }) => id === (picked ?? chatsOwn ?? lastNamed)) ??
    agents.find(({ id }) => id === DEFAULT_AGENT_ID);
  if (!agent) throw new Error("The built-in agents are missing.");
  const { models, chosen } = useModels();
  const own = models.some(({ id }) => id === agent.model) ? agent.model : null;
  return {
    agent: { ...agent, model: own },
    addressee: { agentId: agent.id, model: own ? undefined : chosen?.id },
    chooseAgent,
  };
}
