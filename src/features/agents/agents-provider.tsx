"use client";

import { useQuery } from "@tanstack/react-query";
import { createContext, type ReactNode } from "react";
import { readRoute } from "@/platform/api-client";
import { useProvided } from "@/ui/use-provided";
import type { AgentOption } from "./agent";

export const AGENTS_KEY = ["agents"];

const AgentsContext = createContext<AgentOption[] | undefined>(undefined);

export function useAgents(): AgentOption[] {
  return useProvided(AgentsContext);
}

export function AgentsProvider({
  initial,
  children,
}: {
  initial: AgentOption[];
  children: ReactNode;
}) {
  const { data } = useQuery({
    queryKey: [...AGENTS_KEY, "options"],
    queryFn: ({ signal }) => readRoute<{ agents: AgentOption[] }>("/api/agents", signal),
    initialData: { agents: initial },
    refetchOnMount: false,
  });
  return <AgentsContext value={data.agents}>{children}</AgentsContext>;
}
