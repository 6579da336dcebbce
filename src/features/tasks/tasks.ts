import "server-only";
import { randomBytes } from "node:crypto";
import { and, asc, desc, eq, lte, not, type SQL, sql } from "drizzle-orm";
import { queueMail } from "@/features/accounts/mail";
import type { User, UserRef } from "@/features/accounts/tables";
import type { Transaction } from "@/platform/database";
import { db } from "@/platform/database";
import { settings } from "@/platform/settings";
import { oneLine } from "@/platform/text";
import { tasks } from "./tables";
import { MAX_OPEN_TASKS, type Task } from "./task";

type Row = typeof tasks.$inferSelect;

const isDue = and(not(tasks.done), lte(tasks.dueAt, sql`now()`));

function toTask({ id, title, dueAt, done }: Row): Task {
  return { id, title, dueAt: dueAt?.toISOString() ?? null, done };
}

function ownedTask(user: User, id: string): SQL | undefined {
  return and(eq(tasks.userId, user.id), eq(tasks.id, oneLine(id)));
}

/** Open ones first, the soonest due first. */
export async function readTasks(user: User): Promise<Task[]> {
  const rows = await db()
    .select()
    .from(tasks)
    .where(eq(tasks.userId, user.id))
    .orderBy(asc(tasks.done), asc(tasks.dueAt), desc(tasks.createdAt));
  return rows.map(toTask);
}

/** `undefined` if the user has too many. */
export async function hasRoomForTask(user: UserRef, tx?: Transaction): Promise<boolean> {
  const isOpen = and(eq(tasks.userId, user.id), not(tasks.done));
  return (await (tx ?? db()).$count(tasks, isOpen)) < MAX_OPEN_TASKS;
}

export async function addTask(
  user: User,
  task: Pick<Row, "title" | "dueAt">,
): Promise<Task | undefined> {
  if (!(await hasRoomForTask(user))) return undefined;
  const [row] = await db()
    .insert(tasks)
    .values({ ...task, id: randomBytes(9).toString("base64url"), userId: user.id })
    .returning();
  return row && toTask(row);
}

export async function changeTask(
  user: User,
  id: string,
  changes: Partial<Pick<Row, "title" | "dueAt" | "done">>,
): Promise<Task | undefined> {
  const { dueAt } = changes;
  const keepsTime =
    dueAt === undefined
      ? sql`true`
      : sql`${tasks.dueAt} is not distinct from ${dueAt?.toISOString() ?? null}::timestamptz`;
  const [row] = await db()
    .update(tasks)
    .set({
      ...changes,
      mailed: sql`${tasks.mailed} and ${keepsTime}`,
      shown: sql`${tasks.shown} and ${keepsTime}`,
    })
    .where(ownedTask(user, id))
    .returning();
  return row && toTask(row);
}

export async function removeTask(user: User, id: string): Promise<boolean> {
  return (await db().delete(tasks).where(ownedTask(user, id))).count > 0;
}

/** How many tasks are due, and whether any of them has not been shown as a reminder yet. */
export async function countDue(user: User): Promise<{ due: number; hasNew: boolean }> {
  const rows = await db()
    .select({ shown: tasks.shown })
    .from(tasks)
    .where(and(eq(tasks.userId, user.id), isDue));
  return { due: rows.length, hasNew: rows.some(({ shown }) => !shown) };
}

/** The reminders to show now. Of all the user's tabs, one gets each. */
export async function takeReminders(user: User): Promise<Task[]> {
  const rows = await db()
    .update(tasks)
    .set({ shown: true })
    .where(and(eq(tasks.userId, user.id), isDue, not(tasks.shown)))
    .returning();
  return rows.map(toTask);
}

/** Any instance may run this: a task is marked and its mail queued in one transaction. */
export async function mailReminders(): Promise<void> {
  const isToMail = and(isDue, not(tasks.mailed));
  if ((await db().$count(tasks, isToMail)) === 0) return;
  await db().transaction(async (tx) => {
    for (const { userId, title } of await tx
      .update(tasks)
      .set({ mailed: true })
      .where(isToMail)
      .returning()) {
      await queueMail(tx, {
        userId,
        subject: `Reminder: ${title}`,
        text: `This task is due:\n\n${title}\n\n${settings().AUTH_URL}/tasks\n`,
      });
    }
  });
}
