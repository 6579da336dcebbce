import { createTask, listTasks } from "@/features/tasks/operations";
import { route } from "@/platform/route";

export const GET = route(listTasks);
export const POST = route(createTask);
