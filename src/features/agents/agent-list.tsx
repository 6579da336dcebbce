"use client";

import { useQuery, useQueryClient } from "@tanstack/react-query";
import { Copy, Download, Ellipsis, Paperclip, Pencil, Plus, Trash2, Upload } from "lucide-react";
import Link from "next/link";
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
import { useRequest } from "@/ui/use-request";
import { createAgentAction, deleteAgentAction, updateAgentAction } from "./actions";
import { type Agent, BLANK_DESIGN, designOf } from "./agent";
import { AgentFiles } from "./agent-files";
import { type AgentDraft, AgentForm } from "./agent-form";
import { AGENTS_KEY } from "./agents-provider";
import { readAgentFile } from "./read-agent-file";

interface Editing {
  /** None for a new agent. */
  id?: string;
  draft: AgentDraft;
}

export function AgentList({ initial, tools }: { initial: Agent[]; tools: ToolSummary[] }) {
  const client = useQueryClient();
  const { data } = useQuery({
    queryKey: [...AGENTS_KEY, "all"],
    queryFn: ({ signal }) => readRoute<{ agents: Agent[] }>("/api/agents", signal),
    initialData: { agents: initial },
    gcTime: 0,
  });
  const [editing, setEditing] = useState<Editing>();
  const importing = useRequest();
  const save = (change: Promise<Result<unknown>>) =>
    unwrap(change).then(() => client.invalidateQueries({ queryKey: AGENTS_KEY }));

  if (editing) {
    const { id, draft } = editing;
    const close = () => setEditing(undefined);
    return (
      <AgentForm
        initial={draft}
        tools={tools}
        onCancel={close}
        onSave={(saved) =>
          save(id ? updateAgentAction({ ...saved, id }) : createAgentAction(saved)).then(close)
        }
      />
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
        <Button
          look="primary"
          onClick={() => setEditing({ draft: { ...BLANK_DESIGN, shared: false } })}
        >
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
            onEdit={setEditing}
            onDelete={() => save(deleteAgentAction({ id: agent.id }))}
          />
        ))}
      </ul>
    </>
  );
}

function Row({
  agent,
  onEdit,
  onDelete,
}: {
  agent: Agent;
  onEdit(editing: Editing): void;
  onDelete(): Promise<unknown>;
}) {
  const { id, name, instructions, isOwn, shared, author } = agent;
  const [showsFiles, setShowsFiles] = useState(false);
  const design = designOf(agent);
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
          {instructions.slice(0, 300)}
        </p>
      </div>
      <Link
        href={`/?agent=${id}`}
        prefetch={false}
        aria-label={`Chat with ${name}`}
        className={buttonClass({ size: "small" })}
      >
        Chat
      </Link>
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
      <Menu align="end" trigger={<IconButton icon={Ellipsis} label={`Options for ${name}`} />}>
        {isOwn && (
          <MenuItem icon={Pencil} onClick={() => onEdit({ id, draft: { ...design, shared } })}>
            Edit
          </MenuItem>
        )}
        {isOwn && (
          <MenuItem icon={Paperclip} onClick={() => setShowsFiles(true)}>
            Files
          </MenuItem>
        )}
        <MenuItem
          icon={Copy}
          onClick={() =>
            onEdit({ draft: { ...design, name: `${name.slice(0, 55)} copy`, shared: false } })
          }
        >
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
