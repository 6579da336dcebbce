"use client";

import { useRouter } from "next/navigation";
import { askFirstAction } from "@/features/tools/actions";
import { unwrap } from "@/platform/api-client";
import { Row, Rows } from "@/ui/section";
import { TaskButton } from "@/ui/task-button";

export function AllowedTools({ names }: { names: string[] }) {
  const router = useRouter();
  return (
    <Rows>
      {names.map((name) => (
        <Row key={name} name={name} text="Runs without asking you.">
          <TaskButton
            size="small"
            task={() => unwrap(askFirstAction({ name })).then(() => router.refresh())}
          >
            Ask again
          </TaskButton>
        </Row>
      ))}
    </Rows>
  );
}
