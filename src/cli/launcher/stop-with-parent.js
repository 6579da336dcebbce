const CHECK_MS = 250;

/**
 * The process that people see and kill may be npm, or the launcher on an older Node. When that is
 * killed outright it passes nothing on, and Parley would stay behind holding the port.
 */
export function stopWithParent() {
  const parent = process.ppid;
  const isUnderNpm = ["start", "dev"].includes(process.env.npm_lifecycle_event ?? "");
  if (!isUnderNpm && process.env.PARLEY_LAUNCHER_PID !== String(parent)) return;
  const timer = setInterval(() => {
    if (process.ppid === parent) return;
    clearInterval(timer);
    process.kill(process.pid, "SIGTERM");
  }, CHECK_MS).unref();
}
