import { clsx } from "clsx";
import { Bot, ChevronDown, Settings2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { Button } from "@/ui/button";
import { Menu, MenuChoice, MenuItem, MenuSeparator } from "@/ui/menu";
import { type AgentOption, DEFAULT_AGENT_ID } from "./agent";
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
      title={chosen.name}
      className="@lg:max-w-[45%]"
    >
      <Bot
        size={17}
        className={clsx("@lg:hidden", chosen.id !== DEFAULT_AGENT_ID && "text-accent")}
      />
      <span className="@max-lg:hidden truncate">{chosen.name}</span>
      <ChevronDown size={14} className="@max-lg:hidden" />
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
