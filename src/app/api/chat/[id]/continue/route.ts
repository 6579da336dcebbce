import { continueUnfinished } from "@/features/replies/operations";
import { route } from "@/platform/route";

export const POST = route(continueUnfinished);
