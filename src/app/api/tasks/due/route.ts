import { readDue } from "@/features/tasks/operations";
import { route } from "@/platform/route";

export const GET = route(readDue);
