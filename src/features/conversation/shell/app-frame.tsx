import "server-only";
import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { requirePageUser } from "@/features/accounts/session";
import { toViewer } from "@/features/accounts/viewer";
import { ViewerProvider } from "@/features/accounts/viewer-provider";
import { toAgentOption } from "@/features/agents/agent";
import { readAgents } from "@/features/agents/agents";
import { AgentsProvider } from "@/features/agents/agents-provider";
import { listHistory } from "@/features/chats/history";
import { HistoryProvider } from "@/features/chats/history-provider";
import { readCatalogue, toOffer } from "@/features/models/catalogue";
import { ModelsProvider } from "@/features/models/models-provider";
import { trashChatsAction } from "@/features/replies/actions";
import { SIDEBAR_COOKIE } from "@/ui/cookies";
import { QueryProvider } from "@/ui/query-provider";
import { Shell } from "./shell";

/** Everything around a signed-in page, with the data that its first paint needs. */
export async function AppFrame({ children }: { children: ReactNode }) {
  const user = await requirePageUser();
  const [history, catalogue, agents, jar] = await Promise.all([
    listHistory(user),
    readCatalogue(),
    readAgents(user),
    cookies(),
  ]);
  return (
    <QueryProvider key={user.id}>
      <ViewerProvider viewer={toViewer(user, catalogue.utility !== undefined)}>
        <ModelsProvider initial={toOffer(catalogue, user)}>
          <HistoryProvider initial={history} trashAction={trashChatsAction}>
            <AgentsProvider initial={agents.map(toAgentOption)}>
              <Shell startsCollapsed={jar.get(SIDEBAR_COOKIE)?.value === "collapsed"}>
                {children}
              </Shell>
            </AgentsProvider>
          </HistoryProvider>
        </ModelsProvider>
      </ViewerProvider>
    </QueryProvider>
  );
}
