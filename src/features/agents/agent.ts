/** What its author decides about an agent, and what its file holds. */
export interface AgentDesign {
  name: string;
  instructions: string;
  /** Without one, the model that the user has picked. */
  model: string | null;
  /** Without a list, every tool that is offered. */
  tools: string[] | null;
  maxSteps: number;
  /** `required` has it begin each reply with a tool call. */
  toolChoice: "auto" | "required" | "none";
  starters: string[];
  /** The JSON Schema that its final answer must meet. */
  outputSchema: Record<string, unknown> | null;
}

export interface Agent extends AgentDesign {
  id: string;
  shared: boolean;
  /** The viewer may change it. */
  isOwn: boolean;
  /** None for one that is built in. */
  author: string | null;
}

/** What the composer needs of one. */
export type AgentOption = Pick<Agent, "id" | "name" | "model" | "starters">;

export const DEFAULT_AGENT_ID = "assistant";
export const DEFAULT_STEPS = 12;
export const MAX_STEPS = 50;

export const BLANK_DESIGN: AgentDesign = {
  name: "",
  instructions: "",
  model: null,
  tools: null,
  maxSteps: DEFAULT_STEPS,
  toolChoice: "auto",
  starters: [],
  outputSchema: null,
};

export function toAgentOption({ id, name, model, starters }: Agent): AgentOption {
  return { id, name, model, starters };
}

export function designOf({
  id: _,
  shared: __,
  isOwn: ___,
  author: ____,
  ...design
}: Agent): AgentDesign {
  return design;
}
