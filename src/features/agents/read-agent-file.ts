import { refuse } from "@/platform/errors";
import { decodeText } from "@/platform/text";
import type { AgentDraft } from "./agent-form";

const MAX_BYTES = 500_000;

/** What a chosen file holds, for the server to check. An imported agent is private at first. */
export async function readAgentFile(file: Blob): Promise<AgentDraft> {
  const notOne = refuse(
    "invalid_request",
    "This is not an agent's file. Export one from an agent's menu.",
  );
  if (file.size > MAX_BYTES) throw notOne;
  const text = decodeText(new Uint8Array(await file.arrayBuffer()));
  if (text.includes("\uFFFD"))
    throw refuse("invalid_request", "This file is in an unknown encoding. Save it as UTF-8.");
  try {
    const design: AgentDraft = JSON.parse(text);
    if ("instructions" in design) return { ...design, shared: false };
  } catch {}
  throw notOne;
}
