const CHECK_MS = 250;

/**
 * Under `npm start`, the process that people see and kill is npm. When it is killed outright it
 * passes nothing on, and Parley would stay behind holding the port.
 */
export function stopWithParent() {
  if (!["start", "dev"].includes(process.env.npm_lifecycle_event ?? "")) return;
  const parent = process.ppid;
  const timer = setInterval(() => {
    if (process.ppid === parent) return;
    clearInterval(timer);
    process.kill(process.pid, "SIGTERM");
  }, CHECK_MS).unref();
}
