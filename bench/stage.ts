import { execFileSync, fork, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { cpSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { freePort } from "../tests/support/loopback";
import { LAUNCHER, ROOT } from "../tests/support/parley";
import { question } from "../tests/support/person";
import { createDatabase, startPostgres, temporaryFolder } from "../tests/support/postgres";
import { startSite } from "../tests/support/site";
import { until } from "../tests/support/until";

const NEXT = join(ROOT, "node_modules/next/dist/bin/next");
const UNLIMITED = "1000000";

/** Builds both apps, and starts Postgres and the model. Each workload then starts fresh servers. */
export async function setStage() {
  const env = { ...process.env, NEXT_TELEMETRY_DISABLED: "1" };
  execFileSync(process.execPath, [LAUNCHER, "build"], { stdio: "inherit" });
  const model = fork(join(import.meta.dirname, "model.ts"));
  const [modelSettings] = await once(model, "message");
  // Inside the project, Next would find Parley's src/proxy.ts and src/instrumentation.ts, and build them in.
  const folder = temporaryFolder();
  cpSync(join(import.meta.dirname, "baseline"), folder, { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"));
  execFileSync(process.execPath, [NEXT, "build"], {
    cwd: folder,
    env: { ...env, ...modelSettings },
  });
  const postgres = await startPostgres();

  async function parley() {
    const site = await startSite({
      ...modelSettings,
      isMeasured: true,
      DATABASE_URL: await createDatabase(postgres.url),
      RATE_LIMIT_PER_MINUTE: UNLIMITED,
      MAX_LIVE_REPLIES: UNLIMITED,
    });
    const people = [];
    for (let count = 0; count < 20; count++) people.push(await site.signIn());
    let turn = 0;
    return {
      site,
      people,
      url: site.app.url,
      pid: site.app.process.pid,
      /** What to post for a message. Without a chat, twenty users take turns to begin one. */
      message: (text, { person = people[turn++ % people.length], id = randomUUID() } = {}) => ({
        headers: { cookie: person.cookie },
        body: { id, message: question(text) },
      }),
      close: () => site.close(),
    };
  }

  async function baseline() {
    const port = await freePort();
    const server = spawn(process.execPath, [NEXT, "start", "-H", "127.0.0.1", "-p", port], {
      cwd: folder,
      env: { ...env, ...modelSettings },
      stdio: "ignore",
    });
    const url = `http://127.0.0.1:${port}`;
    await until(() => fetch(`${url}/api/chat`).catch(() => {}), "the baseline to start");
    return {
      url,
      pid: server.pid,
      message: (text) => ({ body: { id: randomUUID(), messages: [question(text)] } }),
      close: () => server.kill("SIGKILL") && once(server, "exit"),
    };
  }

  const using = (start) => async (work) => {
    const server = await start();
    try {
      return await work(server);
    } finally {
      await server.close();
    }
  };
  return {
    postgres,
    withParley: using(parley),
    withBaseline: using(baseline),
    close() {
      model.kill();
      postgres.remove();
      rmSync(folder, { recursive: true });
    },
  };
}
