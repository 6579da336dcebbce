import { useState } from "react";
import { enableToolAction } from "@/features/tools/actions";
import type { ToolSummary } from "@/features/tools/offer";
import { unwrap } from "@/platform/api-client";
import { toastFailure } from "@/ui/toast";

export function ToolSwitches({ tools }: { tools: ToolSummary[] }) {
  return (
    <ul className="divide-y">
      {tools.map((tool) => (
        <ToolSwitch key={tool.name} {...tool} />
      ))}
    </ul>
  );
}

function ToolSwitch({ name, description, lacks, isEnabled }: ToolSummary) {
  const [switched, setSwitched] = useState<boolean>();
  // From here on the server's word counts again, which another admin may change.
  if (switched === isEnabled) setSwitched(undefined);
  function turn(on: boolean): void {
    setSwitched(on);
    unwrap(enableToolAction({ name, isEnabled: on })).catch((error) => {
      setSwitched(undefined);
      toastFailure(`${name} was not switched`, error);
    });
  }
  return (
    <li>
      <label className="flex items-center gap-4 px-4 py-2.5 text-sm">
        <span className="wrap-anywhere min-w-0 grow">
          <span className="font-medium">{name}</span>
          <span className="line-clamp-2 text-muted">
            {lacks ? `Not offered without ${lacks}.` : description}
          </span>
        </span>
        <input
          type="checkbox"
          aria-label={name}
          checked={switched ?? isEnabled}
          onChange={(event) => turn(event.target.checked)}
          className="size-4.5 shrink-0 accent-accent"
        />
      </label>
    </li>
  );
}
