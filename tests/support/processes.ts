// What a process and its descendants use. Linux only.
import { readFileSync } from "node:fs";

const TICK_MS = 10;

function ofProcess(pid, name) {
  try {
    return readFileSync(`/proc/${pid}/${name}`, "utf8");
  } catch {
    return "";
  }
}

function family(pid) {
  return [
    pid,
    ...ofProcess(pid, `task/${pid}/children`).split(" ").filter(Boolean).flatMap(family),
  ];
}

const sum = (values) => values.reduce((total, value) => total + Number(value), 0);

/** User and system time of a process, with its children, living or ended. */
export function processorMs(pid) {
  return (
    TICK_MS *
    sum(
      family(pid).flatMap((id) =>
        ofProcess(id, "stat")
          .replace(/^.*\) /, "")
          .split(" ")
          .slice(11, 15),
      ),
    )
  );
}

export function residentMb(pid) {
  return (
    sum(family(pid).map((id) => /VmRSS:\s*(\d+)/.exec(ofProcess(id, "status"))?.[1] ?? 0)) / 1024
  );
}
