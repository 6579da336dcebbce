"use client";

import { useQuery, useQueryClient } from "@tanstack/react-query";
import { clsx } from "clsx";
import { Pencil, Trash2 } from "lucide-react";
import { useRef, useState } from "react";
import { useViewer } from "@/features/accounts/viewer-provider";
import { readRoute, unwrap } from "@/platform/api-client";
import type { Result } from "@/platform/errors";
import { timeIn } from "@/platform/time-zone";
import { IconButton } from "@/ui/button";
import { ConfirmDialog } from "@/ui/confirm-dialog";
import { toastFailure } from "@/ui/toast";
import { createTaskAction, deleteTaskAction, updateTaskAction } from "./actions";
import { wallClock } from "./due";
import type { Task } from "./task";
import { TaskForm } from "./task-form";
import { TASKS_KEY } from "./use-due-tasks";

const POLL_MS = 10_000;

type Save = (change: Promise<Result<unknown>>) => Promise<void>;

export function TaskList({ initial }: { initial: Task[] }) {
  const client = useQueryClient();
  const { data } = useQuery({
    queryKey: [...TASKS_KEY, "all"],
    queryFn: ({ signal }) => readRoute<{ tasks: Task[] }>("/api/tasks", signal),
    initialData: { tasks: initial },
    refetchInterval: POLL_MS,
    gcTime: 0,
  });
  const save: Save = (change) =>
    unwrap(change).then(() => client.invalidateQueries({ queryKey: TASKS_KEY }));

  return (
    <>
      <TaskForm
        onSave={({ title, due }) => save(createTaskAction({ title, dueAt: due || null }))}
      />
      {data.tasks.length === 0 ? (
        <p className="px-4 py-10 text-center text-muted text-sm">
          Nothing to do. Add a task here, or ask in a chat to be reminded of something.
        </p>
      ) : (
        <ul aria-label="Tasks" className="card divide-y">
          {data.tasks.map((task) => (
            <Row key={task.id} task={task} save={save} />
          ))}
        </ul>
      )}
    </>
  );
}

function Row({ task, save }: { task: Task; save: Save }) {
  const { timeZone } = useViewer();
  const { id, title } = task;
  const [isEditing, setEditing] = useState(false);
  const [ticked, setTicked] = useState<boolean>();
  const editButton = useRef<HTMLButtonElement>(null);
  const done = ticked ?? task.done;
  const dueAt = task.dueAt ? new Date(task.dueAt) : undefined;
  const isDue = !done && dueAt !== undefined && dueAt <= new Date();
  const due = dueAt ? wallClock(timeZone, dueAt).slice(0, 16) : "";

  async function tick(done: boolean): Promise<void> {
    setTicked(done);
    await save(updateTaskAction({ id, done })).catch((error) =>
      toastFailure("The task was not changed", error),
    );
    setTicked(undefined);
  }
  function stopEditing(): void {
    setEditing(false);
    editButton.current?.focus();
  }

  return (
    <li className="group space-y-2 py-2 ps-4 pe-2 text-sm">
      <div className="flex items-center">
        <label className="flex min-h-10 min-w-0 grow items-center gap-3">
          <input
            type="checkbox"
            checked={done}
            onChange={(event) => tick(event.target.checked)}
            className="size-4.5 shrink-0 accent-accent"
          />
          <span className="wrap-anywhere min-w-0">
            <bdi className={clsx("block", done && "text-muted line-through")}>{title}</bdi>
            {dueAt && (
              <span
                className={clsx("text-xs", isDue ? "text-danger" : "text-muted")}
              >{`${isDue ? "Due since" : "Due"} ${timeIn(timeZone, dueAt)}`}</span>
            )}
          </span>
        </label>
        <IconButton
          ref={editButton}
          icon={Pencil}
          label={`Edit ${title}`}
          className="on-demand"
          onClick={() => setEditing(true)}
        />
        <ConfirmDialog
          trigger={<IconButton icon={Trash2} label={`Delete ${title}`} className="on-demand" />}
          title="Delete this task?"
          action="Delete"
          request={() => save(deleteTaskAction({ id }))}
        >
          “<bdi className="wrap-anywhere">{title}</bdi>” will be gone for good.
        </ConfirmDialog>
      </div>
      {isEditing && (
        <TaskForm
          initial={{ title, due }}
          onCancel={stopEditing}
          onSave={(typed) =>
            save(
              updateTaskAction({
                id,
                title: typed.title,
                dueAt: typed.due === due ? undefined : typed.due || null,
              }),
            ).then(stopEditing)
          }
        />
      )}
    </li>
  );
}
