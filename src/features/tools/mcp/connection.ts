import "server-only";
import { createMCPClient, type MCPClient } from "@ai-sdk/mcp";
import { Experimental_StdioMCPTransport } from "@ai-sdk/mcp/mcp-stdio";
import { causesOf, codeOf } from "@/platform/causes";
import type { ServerConfig } from "./server-config";

const ANSWER_SECONDS = 10;
const MAX_TOOLS = 100;

export interface RemoteTool {
  name: string;
  description?: string;
  inputSchema: object;
}

/** One MCP server, as this instance last found it. */
export class Connection {
  tools: RemoteTool[] = [];
  state: "connecting" | "connected" | "failed" = "connecting";
  problem: string | undefined;
  checkedAt = 0;
  /** Resolves when the first attempt has ended, either way. */
  readonly ready: Promise<void>;
  #client: MCPClient | undefined;
  #checking: Promise<void> | undefined;
  #isClosed = false;

  constructor(readonly config: ServerConfig) {
    this.ready = this.check();
  }

  /** Reads its tools again, over a new connection if need be. Never throws. */
  check(): Promise<void> {
    this.#checking ??= this.#list()
      // A server that has restarted has forgotten the session.
      .catch((error: unknown) =>
        this.state === "connected" ? this.#drop().then(() => this.#list()) : Promise.reject(error),
      )
      .then(
        (tools) => Object.assign(this, { tools, state: "connected", problem: undefined }),
        (error: unknown) =>
          Object.assign(this, { tools: [], state: "failed", problem: describe(error) }),
      )
      .then(async () => {
        if (this.state === "failed" || this.#isClosed) await this.#drop();
        this.checkedAt = Date.now();
        this.#checking = undefined;
      });
    return this.#checking;
  }

  /** The server is checked first, because a call that fails on a dead session could not safely be made again. */
  async call(
    name: string,
    input: Record<string, unknown>,
    signal: AbortSignal,
  ): ReturnType<MCPClient["callTool"]> {
    await this.check();
    signal.throwIfAborted();
    if (!this.#client) throw new Error(this.problem);
    return this.#client.callTool({ name, arguments: input, options: { signal } });
  }

  close(): Promise<void> {
    this.#isClosed = true;
    return this.#drop();
  }

  async #list(): Promise<RemoteTool[]> {
    const { config } = this;
    const options = { signal: AbortSignal.timeout(ANSWER_SECONDS * 1000) };
    this.#client ??= await createMCPClient({
      clientName: "Parley",
      transport:
        "command" in config
          ? new Experimental_StdioMCPTransport({ ...config, stderr: "ignore" })
          : { type: "http", url: config.url, headers: config.headers, redirect: "error" },
      initializationOptions: options,
      onUncaughtError: () => {},
      maxRetries: 0,
    });
    const tools: RemoteTool[] = [];
    let cursor: string | undefined;
    do {
      const page = await this.#client.listTools({
        params: cursor ? { cursor } : undefined,
        options,
      });
      tools.push(...page.tools);
      cursor = page.nextCursor;
    } while (cursor && tools.length < MAX_TOOLS);
    return tools.slice(0, MAX_TOOLS);
  }

  async #drop(): Promise<void> {
    void this.#client?.close().catch(() => {});
    this.#client = undefined;
  }
}

// Not the server's own words, which may quote a header.
function describe(error: unknown): string {
  const told = causesOf(error)
    .map(({ name, message }) => `${name} ${message}`)
    .join(" ");
  const status = /HTTP (\d{3})/.exec(told)?.[1];
  if (/timeout|timed out|abort/i.test(told))
    return `It did not answer within ${ANSWER_SECONDS} seconds.`;
  if (status === "401" || status === "403")
    return `It refused the connection (${status}). Check its headers.`;
  if (status)
    return `It answered with status ${status}. Check that the address is its Streamable HTTP endpoint.`;
  const code = codeOf(error);
  return code
    ? `It could not be reached or started (${code}).`
    : "It closed the connection, or does not speak MCP.";
}
