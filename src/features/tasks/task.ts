import { z } from "zod";
import { oneLine } from "@/platform/text";

/** A task as the API shows it. */
export interface Task {
  id: string;
  title: string;
  dueAt: string | null;
  done: boolean;
}

export const MAX_OPEN_TASKS = 1000;

export const taskTitle = z
  .string()
  .overwrite(oneLine)
  .min(1, "A task needs a title.")
  .max(300, "A title may be at most 300 characters.");
export const TOO_MANY_TASKS = `You can have ${MAX_OPEN_TASKS} open tasks. Finish or delete some.`;
