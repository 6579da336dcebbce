import { resumeReply } from "@/features/replies/operations";
import { route } from "@/platform/route";

export const GET = route(resumeReply);
