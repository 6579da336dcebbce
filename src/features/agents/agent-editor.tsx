import { useState } from "react";
import { useViewer } from "@/features/accounts/viewer-provider";
import type { ToolSummary } from "@/features/tools/offer";
import { readLocalValue, writeLocalValue } from "@/platform/local-store";
import { type Agent, BLANK_DESIGN, designOf } from "./agent";
import { type AgentDraft, AgentForm, type Typed } from "./agent-form";

interface Props {
  /** The agent to change, or to copy. None for a new one. */
  from: Agent | undefined;
  isCopy: boolean;
  tools: ToolSummary[];
  onSave(draft: AgentDraft): Promise<unknown>;
  onClose(): void;
}

function typedFrom(agent: Agent | undefined, isCopy: boolean): Typed {
  const { outputSchema, ...design } = agent ? designOf(agent) : BLANK_DESIGN;
  return {
    ...design,
    name: isCopy ? `${design.name.slice(0, 55)} copy` : design.name,
    shared: !isCopy && agent?.shared === true,
    schemaText: outputSchema ? JSON.stringify(outputSchema, null, 2) : "",
  };
}

/** What is typed stays in the browser until it is saved or cancelled, so leaving the page loses nothing. */
export function AgentEditor({ from, isCopy, tools, onSave, onClose }: Props) {
  const key = `${useViewer().id}:agent:${isCopy ? "copy" : "edit"}:${from?.id ?? ""}`;
  const [initial] = useState(() => readLocalValue<Typed>(key) ?? typedFrom(from, isCopy));
  function close(): void {
    writeLocalValue(key, undefined);
    onClose();
  }
  return (
    <>
      <h2 className="font-semibold text-lg">{from && !isCopy ? "Edit agent" : "New agent"}</h2>
      <AgentForm
        initial={initial}
        tools={tools}
        onType={(typed) => writeLocalValue(key, typed)}
        onSave={(draft) => onSave(draft).then(close)}
        onCancel={close}
      />
    </>
  );
}
