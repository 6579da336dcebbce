import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";

/** An HTTP server on a free loopback port. `handle` gets the request with its URL and body read. */
export async function serve(handle, port = 0) {
  const server = createServer(async (request, response) => {
    const url = new URL(request.url, `http://${request.headers.host}`);
    const body = await text(request).catch(() => "");
    await handle({ url, body, method: request.method, headers: request.headers }, response);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

export function sendJson(response, body, status = 200, headers = {}) {
  response.writeHead(status, { "content-type": "application/json", ...headers });
  response.end(typeof body === "string" ? body : JSON.stringify(body));
}

const PORTS_EACH = 1000;
const { VITEST_POOL_ID, TEST_PARALLEL_INDEX = -1 } = process.env;
const FIRST_PORT = 15_000 + Number(VITEST_POOL_ID ?? Number(TEST_PARALLEL_INDEX) + 1) * PORTS_EACH;
let turn = Math.floor(Math.random() * PORTS_EACH);

/**
 * A port for another process to listen on. Nothing else takes it in the meantime, or during a restart: it lies
 * below the range that the system hands out, and each worker goes through a range of its own in turn.
 */
export async function freePort() {
  for (;;) {
    const port = FIRST_PORT + (turn++ % PORTS_EACH);
    const server = await serve(() => {}, port).catch(() => undefined);
    server?.close();
    if (server) return port;
  }
}
