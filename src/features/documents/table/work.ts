import "server-only";
import { workApart } from "@/platform/apart";
import type { Jobs } from "./table.program";

const TABLE = { name: "table", seconds: 25, heapMb: 1024 };

/** Apart, because parsing a large table would hold up every reply. */
export function workOnTable<Job extends keyof Jobs>(
  job: Job,
  csv: string,
  input?: Parameters<Jobs[Job]>[1],
  signal?: AbortSignal,
): Promise<ReturnType<Jobs[Job]>> {
  return workApart(TABLE, { job, csv, input }, signal);
}
