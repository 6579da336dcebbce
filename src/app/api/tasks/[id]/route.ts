import { deleteTask, updateTask } from "@/features/tasks/operations";
import { route } from "@/platform/route";

export const PATCH = route(updateTask);
export const DELETE = route(deleteTask);
