import { createAgent, listAgents } from "@/features/agents/operations";
import { route } from "@/platform/route";

export const GET = route(listAgents);
export const POST = route(createAgent);
