/**
 * V8 sizes its heap by the machine. On a large one it lets hundreds of megabytes of garbage pile up
 * beside the few dozen that Parley needs.
 */
export const HEAP_FLAGS = ["--max-semi-space-size=12", "--heap-growing-percent=40"];

/** The flags only count when Node starts, so this process is replaced by one that has them. */
export function restartWithSmallHeap() {
  const given = [...process.execArgv, process.env.NODE_OPTIONS].join(" ");
  if (given.includes("--max-semi-space-size") || process.platform === "win32") return;
  const { execPath, execArgv, argv } = process;
  process.execve?.(execPath, [execPath, ...HEAP_FLAGS, ...execArgv, ...argv.slice(1)]);
}
