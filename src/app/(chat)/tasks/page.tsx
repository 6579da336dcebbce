import type { Metadata } from "next";
import { requirePageUser } from "@/features/accounts/session";
import { PlainPage } from "@/features/conversation/shell/plain-page";
import { TaskList } from "@/features/tasks/task-list";
import { readTasks } from "@/features/tasks/tasks";

export const metadata: Metadata = { title: "Tasks" };

export default async function Page() {
  return (
    <PlainPage title="Tasks">
      <TaskList initial={await readTasks(await requirePageUser())} />
    </PlainPage>
  );
}
