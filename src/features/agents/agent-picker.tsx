import { Bot, ChevronDown, Settings2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { Button } from "@/ui/button";
import { Menu, MenuChoice, MenuItem, MenuSeparator } from "@/ui/menu";
import type { AgentOption } from "./agent";
import { useAgents } from "./agents-provider";

export function AgentPicker({
  chosen,
  onChoose,
}: {
  chosen: AgentOption;
  onChoose(id: string): void;
}) {
  const router = useRouter();
  const options = useAgents().map(({ id, name }) => ({ value: id, label: name, icon: Bot }));
  const trigger = (
    <Button
      look="ghost"
      size="small"
      aria-label={`Agent: ${chosen.name}`}
      className="min-w-0 shrink!"
    >
      <span className="truncate">{chosen.name}</span>
      <ChevronDown size={14} />
    </Button>
  );
  return (
    <Menu trigger={trigger} side="top">
      <MenuChoice label="Agent" value={chosen.id} options={options} onChange={onChoose} closes />
      <MenuSeparator />
      <MenuItem icon={Settings2} onClick={() => router.push("/agents")}>
        Manage agents
      </MenuItem>
    </Menu>
  );
}
