import { spawn } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { join } from "node:path";
import { freePort, sendJson, serve } from "./loopback";
import { ROOT } from "./parley";

export const EVERYTHING = join(
  ROOT,
  "node_modules/@modelcontextprotocol/server-everything/dist/index.js",
);
export const MCP_TOKEN = "mcp-token-0123456789";

/** The protocol's own test server over Streamable HTTP, behind a door that asks for a token. */
export async function startEverything() {
  const port = await freePort();
  let child;
  async function launch() {
    const flags = ["--import", join(import.meta.dirname, "on-loopback.js")];
    child = spawn(process.execPath, [...flags, EVERYTHING, "streamableHttp"], {
      env: { PORT: port },
      stdio: ["ignore", "ignore", "pipe"],
    });
    for await (const line of child.stderr.iterator({ destroyOnReturn: false }))
      if (/listening/.test(line)) break;
    child.stderr.resume();
  }
  await launch();

  const door = await serve(({ url, method, headers, body }, response) => {
    if (headers.authorization !== `Bearer ${MCP_TOKEN}`)
      return sendJson(response, { error: `Bad token: ${headers.authorization}` }, 401);
    request(`http://127.0.0.1:${port}${url.pathname}`, { method, headers }, (answer) => {
      response.writeHead(answer.statusCode, answer.headers).flushHeaders();
      answer.on("error", () => response.destroy()).pipe(response);
    })
      .on("error", () => response.destroy())
      .end(body);
  });
  return {
    url: `${door.url}/mcp`,
    headers: { Authorization: `Bearer ${MCP_TOKEN}` },
    async restart() {
      child.kill("SIGKILL");
      await once(child, "close");
      await launch();
    },
    close() {
      child.kill("SIGKILL");
      door.close();
    },
  };
}
