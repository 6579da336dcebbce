import "server-only";
import { z } from "zod";
import { operation } from "@/features/accounts/operation";
import { refuse } from "@/platform/errors";
import type { WholeDocument } from "./document";
import { asContent, readAllDocuments, readScope, requireDocument } from "./documents";
import { downloadOf } from "./download";
import { workOnTable } from "./table/work";
import { contentAt, readVersions, reviseDocument } from "./versions";

const id = z.string();
const version = z.coerce
  .number()
  .int()
  .min(1)
  .max(2 ** 31 - 1);
const cells = z.array(z.string()).optional();

export const listDocuments = operation({
  input: z.object({ chatId: id.optional(), agentId: id.optional() }),
  handler: async (user, scope) => ({
    documents: await (scope.chatId || scope.agentId
      ? readScope(user, scope)
      : readAllDocuments(user)),
  }),
});

export const readDocument = operation({
  input: z.object({ id, version: version.optional() }),
  async handler(user, { id, version }): Promise<WholeDocument> {
    const latest = await requireDocument(user, id);
    return version ? { ...latest, version, content: await contentAt(latest, version) } : latest;
  },
});

export const listVersions = operation({
  input: z.object({ id }),
  handler: async (user, { id }) => ({
    versions: await readVersions(await requireDocument(user, id)),
  }),
});

export const downloadDocument = operation({
  input: z.object({ id }),
  handler: async (user, { id }) => downloadOf(await requireDocument(user, id)),
});

export const saveDocument = operation({
  input: z.object({ id, baseVersion: version, content: z.string() }),
  async handler(user, { id, baseVersion, content }) {
    const { version } = await reviseDocument(user, id, "user", (latest) => {
      // The same save may come twice, if its answer was lost.
      if (latest.version !== baseVersion && latest.content !== asContent(content))
        throw refuse("changed", "This document has been changed meanwhile.");
      return latest.kind === "table" ? workOnTable("tidy", asContent(content)) : content;
    });
    return { version };
  },
});

export const changeRow = operation({
  input: z.object({ id, row: z.int().min(1), was: cells, now: cells }),
  async handler(user, { id, ...change }) {
    const { version } = await reviseDocument(user, id, "user", ({ kind, content }) => {
      if (kind !== "table") throw refuse("invalid_request", "This document is not a table.");
      return workOnTable("changeRow", content, change);
    });
    return { version };
  },
});

export const restoreVersion = operation({
  input: z.object({ id, version }),
  async handler(user, { id, version }) {
    const restored = await reviseDocument(user, id, "user", (latest) => contentAt(latest, version));
    return { version: restored.version };
  },
});
