import "server-only";
import { z } from "zod";
import { operation } from "@/features/accounts/operation";
import type { User } from "@/features/accounts/tables";
import { notFound, refuse } from "@/platform/errors";
import { momentIn } from "./due";
import { TOO_MANY_TASKS, taskTitle } from "./task";
import { addTask, changeTask, countDue, readTasks, removeTask, takeReminders } from "./tasks";

function dueFrom(text: string | null | undefined, { timeZone }: User): Date | null | undefined {
  const moment = typeof text === "string" ? momentIn(timeZone, text) : text;
  if (typeof text === "string" && !moment)
    throw refuse("invalid_request", "This is not a date and time.", { pointer: "/dueAt" });
  return moment;
}

export const listTasks = operation({
  input: z.object({}),
  handler: async (user) => ({ tasks: await readTasks(user) }),
});

export const createTask = operation({
  input: z.object({ title: taskTitle, dueAt: z.string().nullish() }),
  async handler(user, { title, dueAt }) {
    const task = await addTask(user, { title, dueAt: dueFrom(dueAt, user) ?? null });
    if (!task) throw refuse("too_large", TOO_MANY_TASKS);
    return { task };
  },
});

export const updateTask = operation({
  input: z.object({
    id: z.string(),
    title: taskTitle.optional(),
    dueAt: z.string().nullish(),
    done: z.boolean().optional(),
  }),
  async handler(user, { id, dueAt, ...changes }) {
    const task = await changeTask(user, id, { ...changes, dueAt: dueFrom(dueAt, user) });
    if (!task) throw notFound("task");
    return { task };
  },
});

export const deleteTask = operation({
  input: z.object({ id: z.string() }),
  async handler(user, { id }) {
    if (!(await removeTask(user, id))) throw notFound("task");
  },
});

export const readDue = operation({ input: z.object({}), handler: countDue });

export const claimReminders = operation({ input: z.object({}), handler: takeReminders });
