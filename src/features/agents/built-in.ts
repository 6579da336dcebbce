import { type Agent, BLANK_DESIGN, DEFAULT_AGENT_ID } from "./agent";

const BASE = { ...BLANK_DESIGN, shared: true, isOwn: false, author: null };

export const ASSISTANT: Agent = {
  ...BASE,
  id: DEFAULT_AGENT_ID,
  name: "Assistant",
  instructions:
    "You are Parley, a helpful assistant. Answer in the user's language, directly and accurately, and say so when you are unsure.",
};

/** An agent that has files gets these, whatever its own list says. */
export const READING_TOOLS = ["searchDocuments", "readDocument", "queryTable"];

const RESEARCHER: Agent = {
  ...BASE,
  id: "researcher",
  name: "Researcher",
  instructions: `You are a careful researcher. Answer in the user's language.
Search before you answer, in more than one wording. Read the most promising pages instead of trusting their snippets.
Check each claim that matters against a second, independent source, and say where sources disagree or are old.
Lead with the answer, cite a source for every claim, and end with what you could not confirm.`,
  tools: [
    "searchWeb",
    "readUrl",
    "getCurrentTime",
    "calculate",
    "runCode",
    "showChart",
    ...READING_TOOLS,
  ],
  maxSteps: 20,
  starters: [
    "How do heat pumps compare with gas boilers?",
    "What is known about sleep and memory?",
  ],
};

export const BUILT_IN_AGENTS = [ASSISTANT, RESEARCHER];

/** For a list, which shows any other agent's instructions. */
export const BUILT_IN_PURPOSES: Record<string, string> = {
  [ASSISTANT.id]: "Answers anything, and has every tool.",
  [RESEARCHER.id]: "Searches, reads and cross-checks, and cites a source for every claim.",
};
