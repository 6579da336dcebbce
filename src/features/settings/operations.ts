import "server-only";
import { z } from "zod";
import { operation } from "@/features/accounts/operation";
import { designOf } from "@/features/agents/agent";
import { readAgents } from "@/features/agents/agents";
import { toFile } from "@/features/agents/design-input";
import { readTasks } from "@/features/tasks/tasks";
import { exportZip } from "@/features/transfer/export";
import { download } from "@/platform/download";

export const exportAll = operation({
  input: z.object({}),
  async handler(user) {
    const agents = (await readAgents(user))
      .filter(({ isOwn }) => isOwn)
      .map((agent) => toFile(designOf(agent)));
    const zip = await exportZip(user, { agents, tasks: await readTasks(user) });
    return download(zip, `parley-${new Date().toISOString().slice(0, 10)}.zip`, "application/zip");
  },
});
