import "server-only";
import { z } from "zod";
import { operation } from "@/features/accounts/operation";
import { readHeldFiles, removeHeld } from "@/features/files/files";
import { receiveFile } from "@/features/files/receive";
import { download } from "@/platform/download";
import { notFound, refuse } from "@/platform/errors";
import { upload } from "@/platform/upload";
import { designOf } from "./agent";
import { addAgent, holderOf, readAgents, removeAgent, replaceAgent, requireAgent } from "./agents";
import { designInput, toFile } from "./design-input";
import { problemWithSchema } from "./output-schema";

const agentInput = designInput.extend({ shared: z.boolean().default(false) });
const id = z.string();

async function checked({ shared, version: _, ...design }: z.output<typeof agentInput>) {
  const problem = design.outputSchema && (await problemWithSchema(design.outputSchema));
  if (problem) throw refuse("invalid_request", problem, { pointer: "/outputSchema" });
  return { design, shared };
}

export const listAgents = operation({
  input: z.object({}),
  handler: async (user) => ({ agents: await readAgents(user) }),
});

/** Also how an agent's file is imported. */
export const createAgent = operation({
  input: agentInput,
  handler: async (user, input) => ({ id: await addAgent(user, await checked(input)) }),
});

export const updateAgent = operation({
  input: agentInput.extend({ id }),
  handler: async (user, { id, ...input }) => replaceAgent(user, id, await checked(input)),
});

export const deleteAgent = operation({
  input: z.object({ id }),
  handler: (user, { id }) => removeAgent(user, id),
});

export const exportAgent = operation({
  input: z.object({ id }),
  async handler(user, { id }) {
    const design = designOf(await requireAgent(user, id));
    return download(
      JSON.stringify(toFile(design), null, 2),
      `${design.name}.json`,
      "application/json",
    );
  },
});

export const listAgentFiles = operation({
  input: z.object({ id }),
  handler: async (user, { id }) => ({ files: await readHeldFiles(await holderOf(user, id)) }),
});

export const addAgentFile = operation({
  input: z.object({ id, file: upload }),
  handler: async (user, { id, file }) => receiveFile(await holderOf(user, id), file),
});

export const removeAgentFile = operation({
  input: z.object({ id, fileId: id }),
  async handler(user, { id, fileId }) {
    if (!(await removeHeld(await holderOf(user, id), fileId))) throw notFound("file", "/fileId");
  },
});
