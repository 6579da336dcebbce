import { addAgentFile, listAgentFiles } from "@/features/agents/operations";
import { fileBody } from "@/features/files/receive";
import { route } from "@/platform/route";

export const GET = route(listAgentFiles);
export const POST = route(addAgentFile, fileBody);
