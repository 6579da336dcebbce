"use client";

import { useQuery, useQueryClient } from "@tanstack/react-query";
import { Copy, Download, Ellipsis, Paperclip, Pencil, Plus, Trash2, Upload } from "lucide-react";
import Link from "next/link";
import { useSearchParams } from "next/navigation";
import { useState } from "react";
import type { ToolSummary } from "@/features/tools/offer";
import { readRoute, unwrap } from "@/platform/api-client";
import type { Result } from "@/platform/errors";
import { Button, buttonClass, IconButton } from "@/ui/button";
import { ConfirmDialog } from "@/ui/confirm-dialog";
import { Dialog } from "@/ui/dialog";
import { FileButton } from "@/ui/file-button";
import { Menu, MenuDownload, MenuItem } from "@/ui/menu";
import { Notice } from "@/ui/notice";
import { useBrowserFact } from "@/ui/use-browser-fact";
import { useRequest } from "@/ui/use-request";
import { createAgentAction, deleteAgentAction, updateAgentAction } from "./actions";
import type { Agent } from "./agent";
import { AgentEditor } from "./agent-editor";
import { AgentFiles } from "./agent-files";
import { AGENTS_KEY } from "./agents-provider";
import { BUILT_IN_PURPOSES } from "./built-in";
import { readAgentFile } from "./read-agent-file";

/** The editor has an address of its own, so that Back leads to the list. */
function openEditor(query: { edit: string } | { copy: string }): void {
  history.pushState(null, "", `?${new URLSearchParams(query)}`);
}

export function AgentList({ initial, tools }: { initial: Agent[]; tools: ToolSummary[] }) {
  const client = useQueryClient();
  const { data } = useQuery({
    queryKey: [...AGENTS_KEY, "all"],
    queryFn: ({ signal }) => readRoute<{ agents: Agent[] }>("/api/agents", signal),
    initialData: { agents: initial },
    gcTime: 0,
  });
  const params = useSearchParams();
  const canReadDrafts = useBrowserFact(() => true);
  const importing = useRequest();
  const save = (change: Promise<Result<unknown>>) =>
    unwrap(change).then(() => client.invalidateQueries({ queryKey: AGENTS_KEY }));

  const editorId = params.get("edit") ?? params.get("copy");
  if (editorId !== null) {
    const from = data.agents.find(({ id }) => id === editorId);
    const id = params.has("edit") && from?.isOwn ? from.id : undefined;
    return (
      canReadDrafts && (
        <AgentEditor
          key={String(params)}
          from={from}
          isCopy={from !== undefined && !id}
          tools={tools}
          onSave={(draft) =>
            save(id ? updateAgentAction({ ...draft, id }) : createAgentAction(draft))
          }
          onClose={() => history.replaceState(null, "", location.pathname)}
        />
      )
    );
  }
  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        <p className="grow basis-64 text-muted text-sm">
          An agent is an assistant with its own instructions and tools.
        </p>
        <FileButton
          onPick={([file]) =>
            file && importing.run(async () => save(createAgentAction(await readAgentFile(file))))
          }
        >
          <Upload size={15} />
          Import
        </FileButton>
        <Button look="primary" onClick={() => openEditor({ edit: "new" })}>
          <Plus size={16} />
          New agent
        </Button>
      </div>
      {importing.failure && <Notice>Not imported. {importing.failure}</Notice>}
      <ul aria-label="Agents" className="card divide-y">
        {data.agents.map((agent) => (
          <Row
            key={agent.id}
            agent={agent}
            onDelete={() => save(deleteAgentAction({ id: agent.id }))}
          />
        ))}
      </ul>
    </>
  );
}

function Row({ agent, onDelete }: { agent: Agent; onDelete(): Promise<unknown> }) {
  const { id, name, instructions, isOwn, shared, author } = agent;
  const [showsFiles, setShowsFiles] = useState(false);
  const whose = isOwn
    ? shared
      ? "Yours, shared"
      : "Yours"
    : author
      ? `Shared by ${author}`
      : "Built in";
  return (
    <li className="flex items-center gap-1 py-3 ps-4 pe-2 text-sm">
      <div className="min-w-0 grow pe-2">
        <p className="truncate">
          <bdi className="font-medium">{name}</bdi>{" "}
          <span className="ms-1 text-muted text-xs">{whose}</span>
        </p>
        <p dir="auto" className="wrap-anywhere mt-0.5 line-clamp-2 text-muted">
          {BUILT_IN_PURPOSES[id] ?? instructions.slice(0, 300)}
        </p>
      </div>
      {isOwn && (
        <ConfirmDialog
          trigger={<IconButton icon={Trash2} label={`Delete ${name}`} />}
          title="Delete this agent?"
          action="Delete"
          request={onDelete}
        >
          Its files go with it. Its chats stay, and go on with the Assistant.
        </ConfirmDialog>
      )}
      <Link
        href={`/?agent=${id}`}
        prefetch={false}
        aria-label={`Chat with ${name}`}
        className={buttonClass({ size: "small" })}
      >
        Chat
      </Link>
      <Menu align="end" trigger={<IconButton icon={Ellipsis} label={`Options for ${name}`} />}>
        {isOwn && (
          <MenuItem icon={Pencil} onClick={() => openEditor({ edit: id })}>
            Edit
          </MenuItem>
        )}
        {isOwn && (
          <MenuItem icon={Paperclip} onClick={() => setShowsFiles(true)}>
            Files
          </MenuItem>
        )}
        <MenuItem icon={Copy} onClick={() => openEditor({ copy: id })}>
          Make a copy
        </MenuItem>
        <MenuDownload icon={Download} href={`/api/agents/${id}/export`}>
          Export as JSON
        </MenuDownload>
      </Menu>
      <Dialog open={showsFiles} title={`Files of ${name}`} onClose={() => setShowsFiles(false)}>
        <AgentFiles id={id} />
      </Dialog>
    </li>
  );
}
