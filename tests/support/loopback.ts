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

/**
 * A port for another process to listen on. It lies below the range that the system hands out, so no
 * outgoing connection can take it in the meantime, or during a restart.
 */
export async function freePort() {
  for (;;) {
    const port = 15_000 + Math.floor(Math.random() * 15_000);
    const server = await serve(() => {}, port).catch(() => undefined);
    server?.close();
    if (server) return port;
  }
}
