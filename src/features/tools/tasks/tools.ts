import "server-only";
import { z } from "zod";
import type { User } from "@/features/accounts/tables";
import { momentIn } from "@/features/tasks/due";
import { MAX_OPEN_TASKS, type Task, taskTitle } from "@/features/tasks/task";
import { addTask, changeTask, readTasks } from "@/features/tasks/tasks";
import { defineTool, ToolError } from "@/features/tools/tool";
import { counted } from "@/platform/text";
import { timeIn } from "@/platform/time-zone";

const MAX_LISTED = 100;

const due = z.string().max(40).describe("ISO date or time; with no offset, in the user's zone");

function dueFrom(text: string, { timeZone }: User): Date {
  const moment = momentIn(timeZone, text);
  if (!moment) throw new ToolError("Give dueAt as an ISO date or time, such as 2030-01-31T09:00.");
  return moment;
}

function told({ id, title, done, dueAt }: Task, { timeZone }: User) {
  return { id, title, done, due: dueAt && timeIn(timeZone, new Date(dueAt)) };
}

/** A model does not know today's date unless it has asked. */
function ifPast({ dueAt }: Task, { timeZone }: User): string {
  const now = new Date();
  return dueAt && new Date(dueAt) < now
    ? ` That is in the past: it is now ${timeIn(timeZone, now)}.`
    : "";
}

const createTaskInput = z.strictObject({ title: taskTitle, dueAt: due.nullish() });

export const createTask = defineTool((user: User) => ({
  description: "Add a task to the user's list, with a reminder when it is due.",
  input: createTaskInput,
  async run({ title, dueAt }) {
    const added = await addTask(user, { title, dueAt: dueAt ? dueFrom(dueAt, user) : null });
    if (!added) throw new ToolError(`The user already has ${MAX_OPEN_TASKS} open tasks.`);
    const task = told(added, user);
    return {
      summary: `Added the task “${task.title}”${task.due ? `, due ${task.due}` : ", with no reminder"}.${ifPast(added, user)}`,
      tasks: [task],
    };
  },
}));

const listTasksInput = z.object({ includeDone: z.boolean().optional() });

export const listTasks = defineTool((user: User) => ({
  description: "List the user's open tasks, the soonest due first.",
  input: listTasksInput,
  async run({ includeDone }) {
    const tasks = (await readTasks(user)).filter(({ done }) => includeDone || !done);
    const cut = tasks.length > MAX_LISTED ? `; these are the first ${MAX_LISTED}` : "";
    return {
      summary: `You have ${counted(tasks.length, includeDone ? "task" : "open task")}${cut}.`,
      isPrivate: true,
      tasks: tasks.slice(0, MAX_LISTED).map((task) => told(task, user)),
    };
  },
}));

const updateTaskInput = z
  .strictObject({
    id: z.string().max(64),
    title: taskTitle.optional(),
    dueAt: due.nullish(),
    done: z.boolean().optional(),
  })
  .refine(
    ({ id: _, ...changes }) => Object.values(changes).some((value) => value !== undefined),
    "Say what to change",
  );

export const updateTask = defineTool((user: User) => ({
  description: "Rename, reschedule, finish or reopen one of the user's tasks.",
  input: updateTaskInput,
  async run({ id, dueAt, ...changes }) {
    const changed = await changeTask(user, id, {
      ...changes,
      dueAt: typeof dueAt === "string" ? dueFrom(dueAt, user) : dueAt,
    });
    if (!changed) throw new ToolError("There is no task with this id. listTasks gives the ids.");
    return {
      summary: `${changes.done ? "Finished" : "Changed"} the task “${changed.title}”.${dueAt ? ifPast(changed, user) : ""}`,
      isPrivate: true,
      tasks: [told(changed, user)],
    };
  },
}));
