import { deleteAgent, updateAgent } from "@/features/agents/operations";
import { route } from "@/platform/route";

export const PUT = route(updateAgent);
export const DELETE = route(deleteAgent);
