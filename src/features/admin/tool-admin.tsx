"use client";

import { clsx } from "clsx";
import { Plus } from "lucide-react";
import { useState } from "react";
import { removeMcpServerAction } from "@/features/tools/actions";
import type { ServerStatus } from "@/features/tools/mcp/connections";
import type { ToolSummary } from "@/features/tools/offer";
import type { ToolAdministration } from "@/features/tools/operations";
import { unwrap } from "@/platform/api-client";
import { counted } from "@/platform/text";
import { Button } from "@/ui/button";
import { ConfirmDialog } from "@/ui/confirm-dialog";
import { Dialog } from "@/ui/dialog";
import { Empty, Section } from "@/ui/section";
import { useRoute } from "@/ui/use-route";
import { McpForm } from "./mcp-form";
import { ToolSwitches } from "./tool-switches";

const POLL_MS = 2000;

export function ToolAdmin({ initial }: { initial: ToolAdministration }) {
  const [data, refetch] = useRoute("/api/admin/tools", initial, POLL_MS);
  const [isAdding, setAdding] = useState(false);
  const toolsOf = (name?: string) => data.tools.filter(({ server }) => server === name);

  return (
    <>
      <Section title="MCP servers">
        {data.servers.length === 0 && (
          <Empty>None yet. A server's tools are offered to everyone.</Empty>
        )}
        {data.servers.map((server) => (
          <Server
            key={server.name}
            server={server}
            tools={toolsOf(server.name)}
            onRemoved={refetch}
          />
        ))}
        <Button onClick={() => setAdding(true)}>
          <Plus size={16} />
          Add an MCP server
        </Button>
        <Dialog open={isAdding} title="Add an MCP server" onClose={() => setAdding(false)}>
          <McpForm onAdded={() => refetch().then(() => setAdding(false))} />
        </Dialog>
      </Section>
      <Section title="Built-in tools">
        <div className="card">
          <ToolSwitches tools={toolsOf(undefined)} />
        </div>
      </Section>
    </>
  );
}

function Server({
  server,
  tools,
  onRemoved,
}: {
  server: ServerStatus;
  tools: ToolSummary[];
  onRemoved(): Promise<unknown>;
}) {
  const { name, place, state, problem, headerNames, asksFirst, isFromFile } = server;
  const facts = [
    place,
    isFromFile && "from the operator's file",
    headerNames.length > 0 && `sends ${headerNames.join(", ")}`,
    !asksFirst && "runs without asking",
  ];
  return (
    <article aria-label={name} className="card text-sm">
      <div className="flex items-center gap-3 px-4 py-3">
        <div className="wrap-anywhere min-w-0 grow space-y-0.5">
          <h3 className="font-medium">{name}</h3>
          <p className="text-muted text-xs">{facts.filter(Boolean).join(" · ")}</p>
          <p
            role="status"
            className={clsx(
              { connected: "text-accent", connecting: "text-muted", failed: "text-danger" }[state],
            )}
          >
            {problem ?? (state === "connected" ? "Connected" : "Connecting…")}
          </p>
        </div>
        {!isFromFile && (
          <ConfirmDialog
            trigger={<Button size="small">Remove</Button>}
            title={`Remove ${name}?`}
            action="Remove server"
            request={() => unwrap(removeMcpServerAction({ name })).then(onRemoved)}
          >
            Its tools will no longer be offered, and its headers and everyone’s “Always allow” are
            forgotten.
          </ConfirmDialog>
        )}
      </div>
      {tools.length > 0 && (
        <details className="border-t">
          <summary className="px-4 py-2.5 text-muted">{counted(tools.length, "tool")}</summary>
          <ToolSwitches tools={tools} />
        </details>
      )}
    </article>
  );
}
