"use client";

import { useRouter } from "next/navigation";
import { askFirstAction } from "@/features/tools/actions";
import { unwrap } from "@/platform/api-client";
import { RequestButton } from "@/ui/request-button";
import { Row, Rows } from "@/ui/section";

export function AllowedTools({ names }: { names: string[] }) {
  const router = useRouter();
  return (
    <Rows>
      {names.map((name) => (
        <Row key={name} name={name} text="Runs without asking you.">
          <RequestButton
            size="small"
            request={() => unwrap(askFirstAction({ name })).then(() => router.refresh())}
          >
            Ask again
          </RequestButton>
        </Row>
      ))}
    </Rows>
  );
}
