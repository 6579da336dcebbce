import "server-only";
import { z } from "zod";
import { operation } from "@/features/accounts/operation";
import { requireShared } from "@/features/chats/sharing/shares";
import { downloadOf } from "@/features/documents/download";
import { notFound } from "@/platform/errors";
import { publicOperation } from "@/platform/operation";
import { upload } from "@/platform/upload";
import { fileIdsIn } from "./file";
import {
  fileResponse,
  removeDocumentAndFile,
  removeHeld,
  requireFile,
  requireHeldFile,
} from "./files";
import { receiveFile } from "./receive";
import { branchOf, documentsOf, withContent } from "./shown";

const id = z.string();

export const uploadFile = operation({
  input: z.object({ file: upload }),
  handler: (user, { file }) => receiveFile({ userId: user.id }, file),
});

export const readFile = operation({
  input: z.object({ id }),
  handler: async (user, { id }) => fileResponse(await requireFile(user, id)),
});

/** Only one that has not been sent. Any other goes with its chat or its documents. */
export const discardFile = operation({
  input: z.object({ id }),
  async handler(user, { id }) {
    if (!(await removeHeld({ userId: user.id }, id))) throw notFound("unsent file");
  },
});

export const deleteDocument = operation({
  input: z.object({ id }),
  handler: (user, { id }) => removeDocumentAndFile(user, id),
});

export const readSharedFile = publicOperation({
  input: z.object({ token: z.string(), id }),
  async handler(_, { token, id }) {
    const shared = await requireShared(token);
    if (!fileIdsIn(shared.messages.flatMap(({ parts }) => parts)).includes(id))
      throw notFound("file");
    return fileResponse(await requireHeldFile(shared, id));
  },
});

export const readSharedDocument = publicOperation({
  input: z.object({ token: z.string(), id, download: z.stringbool().optional() }),
  async handler(_, { token, id, download }) {
    const branch = branchOf(await requireShared(token));
    const shown = (await documentsOf(branch)).find((each) => each.id === id);
    if (!shown) throw notFound("document");
    const { title, kind, language, caption, content } = await withContent(branch, shown);
    const draft = { title, kind, language, caption, content };
    return download ? downloadOf(draft) : draft;
  },
});
