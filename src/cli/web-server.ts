import { once } from "node:events";
import { readFileSync } from "node:fs";
import type { RequestListener, Server } from "node:http";
import { join } from "node:path";
import { codeOf } from "@/platform/causes";
import { log } from "@/platform/log";
import { ROOT } from "./root";
import { StartError } from "./terminal";

// An import would load Node's WebSocket client too, and cost every command a tenth of a second.
const { createServer } = process.getBuiltinModule("node:http");

// Longer than the idle limit of common load balancers, so that they close a connection first.
const KEEP_ALIVE_MS = 75_000;

// Streams carry heartbeats, so only a client that has stopped reading is ever silent for this long.
const STALLED_MS = 120_000;

const LONGEST_UPLOAD_MS = 2 * 60 * 60_000;

interface Address {
  HOST: string;
  PORT: number;
}

async function listen({ HOST, PORT }: Address, server: Server): Promise<void> {
  try {
    await once(server.listen(PORT, HOST), "listening");
  } catch (error) {
    const code = codeOf(error);
    if (code === "EADDRINUSE") {
      throw new StartError(`Port ${PORT} is taken. Stop what uses it, or set PORT to another.`);
    }
    if (code === "EACCES") {
      throw new StartError(`This user may not listen on port ${PORT}. Set PORT above 1023.`);
    }
    throw new StartError(
      `Cannot listen on ${HOST} (${code}). Set HOST to an address of this machine, such as 127.0.0.1.`,
    );
  }
}

/** Fails now, not after a minute of building, if the address cannot be had. */
export async function checkAddress(address: Address): Promise<void> {
  const probe = createServer();
  await listen(address, probe);
  probe.close();
  probe.closeAllConnections();
}

export async function serve(address: Address, development: boolean): Promise<Server> {
  // React and Next pick their build when they are first imported.
  Object.assign(process.env, { NODE_ENV: development ? "development" : "production" });
  if (!development) {
    quietenNext();
    adoptBuiltConfig();
  }
  const { default: next } = await import("next");

  const server = createServer({
    keepAliveTimeout: KEEP_ALIVE_MS,
    requestTimeout: LONGEST_UPLOAD_MS,
  });
  if (!development) server.setTimeout(STALLED_MS);
  const app = next({
    dir: ROOT,
    dev: development,
    hostname: address.HOST,
    port: address.PORT,
    httpServer: server,
  });
  await app.prepare();
  const handle: RequestListener = app.getRequestHandler();
  await listen(address, server.on("request", handle));
  return server;
}

// The package has no next.config.ts, and a clone is spared compiling it. Next's own standalone server is
// given its settings this way too.
function adoptBuiltConfig(): void {
  const built = JSON.parse(readFileSync(join(ROOT, ".next/required-server-files.json"), "utf8"));
  process.env.__NEXT_PRIVATE_STANDALONE_CONFIG = JSON.stringify(built.config);
}

function quietenNext(): void {
  console.log = () => {};
  // Next prints a failed page's error whole, and a query's error quotes its parameters.
  console.error = (...values: unknown[]) => {
    log().error({ error: values.find((value) => value instanceof Error) }, "request failed");
  };
}
