import { clsx } from "clsx";
import { Circle, CircleCheck } from "lucide-react";
import Link from "next/link";
import type { ToolCard } from "@/features/tools/card";
import type { OutputOf } from "@/features/tools/tool";
import type { createTask } from "./tools";

type Output = OutputOf<typeof createTask>;

export function tasksCard(activity: string): ToolCard<Output> {
  return { activity, Result: Tasks };
}

function Tasks({ output: { summary, tasks } }: { output: Output }) {
  return (
    <figure aria-label="Tasks" className="card w-full max-w-md px-4 py-3 text-sm">
      <p className="flex justify-between gap-3 text-[0.8125rem] text-muted">
        {summary.replace(/ the task “.*/s, " a task")}
        <Link
          href="/tasks"
          prefetch={false}
          className="shrink-0 text-accent underline underline-offset-2"
        >
          All tasks
        </Link>
      </p>
      <ul>
        {tasks.map(({ id, title, done, due }) => (
          <li key={id} className="mt-2 flex gap-2.5">
            {done ? (
              <CircleCheck role="img" aria-label="Done" size={18} className="mt-px text-accent" />
            ) : (
              <Circle size={18} className="mt-px text-muted" />
            )}
            <div className="wrap-anywhere min-w-0">
              <p dir="auto" className={clsx("font-medium", done && "text-muted line-through")}>
                {title}
              </p>
              {due && <p className="text-muted text-xs leading-5">Due {due}</p>}
            </div>
          </li>
        ))}
      </ul>
    </figure>
  );
}
