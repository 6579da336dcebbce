import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { ROOT } from "./parley";
import { temporaryFolder } from "./postgres";
import { findProgram } from "./programs.js";
import { until } from "./until";

export const NGINX = findProgram(["nginx"]);
export const PGBOUNCER = findProgram(["pgbouncer"]);

async function run(port, files, program, argsFor) {
  const folder = temporaryFolder();
  chmodSync(folder, 0o755);
  for (const [name, text] of Object.entries(files))
    writeFileSync(join(folder, name), text, { mode: 0o644 });
  const child = spawn(program, argsFor(folder), { cwd: folder, stdio: "ignore" });
  const exited = once(child, "exit");
  await until(async () => {
    const socket = connect(port, "127.0.0.1");
    return once(socket, "connect").then(
      () => socket.destroy(),
      () => false,
    );
  }, `${program} to listen`);
  return async () => {
    child.kill();
    await exited;
    rmSync(folder, { recursive: true });
  };
}

function runNginx(port, servers) {
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
    (kind) => `${kind}_temp_path ${kind};`,
  );
  const config = `daemon off; pid nginx.pid; error_log stderr; events {}
    http { access_log off; ${temporary.join(" ")} ${servers} }`;
  return run(port, { "nginx.conf": config }, NGINX, (folder) => ["-p", folder, "-c", "nginx.conf"]);
}

/** nginx on its defaults, but for an idle limit that a test can outwait. Resolves to its `stop`. */
export function startNginx(port, upstream, idleSeconds) {
  return runNginx(
    port,
    `server {
      listen 127.0.0.1:${port};
      location / { proxy_pass http://127.0.0.1:${upstream.settings.PORT}; proxy_read_timeout ${idleSeconds}s; }
    }`,
  );
}

/** nginx on deploy/nginx.conf, with only its ports and the folder of its certificate changed. */
export function startNginxExample({ http, https }, upstream, certificates) {
  const servers = readFileSync(join(ROOT, "deploy/nginx.conf"), "utf8")
    .replace(/^ *listen 80/m, `listen 127.0.0.1:${http}`)
    .replace(/^ *listen 443/m, `listen 127.0.0.1:${https}`)
    .replace("127.0.0.1:3000;", `127.0.0.1:${upstream.settings.PORT};`)
    .replaceAll("/etc/letsencrypt/live/chat.example.com", certificates);
  return runNginx(https, servers);
}

/** PgBouncer in transaction mode, with so few connections that every client has to share. */
export async function startPgBouncer(port, databaseUrl) {
  const url = new URL(databaseUrl);
  const config = `[databases]
* = host=${url.hostname} port=${url.port}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = users.txt
pool_mode = transaction
default_pool_size = 2
`;
  const files = { "pgbouncer.ini": config, "users.txt": `"${url.username}" "${url.password}"\n` };
  const asUser = process.getuid?.() === 0 ? ["--user", "nobody"] : [];
  const stop = await run(port, files, PGBOUNCER, () => [...asUser, "pgbouncer.ini"]);
  url.port = port;
  return { url: url.href, stop };
}
