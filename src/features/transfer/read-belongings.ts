import "server-only";
import { asc, eq } from "drizzle-orm";
import type { User } from "@/features/accounts/tables";
import { designOf } from "@/features/agents/agent";
import { readAgents } from "@/features/agents/agents";
import { toFile } from "@/features/agents/design-input";
import { heldBy } from "@/features/documents/documents";
import { documents, documentVersions, type Holder } from "@/features/documents/tables";
import { readHeldFiles, requireHeldFile } from "@/features/files/files";
import { readTasks } from "@/features/tasks/tasks";
import { db } from "@/platform/database";

export async function* belongingsOf(
  holder: Holder,
  place: { chat?: string; agent?: string },
): AsyncGenerator<object> {
  for (const { id } of await readHeldFiles(holder)) {
    const { bytes, ...file } = await requireHeldFile(holder, id);
    yield {
      format: "parley-file",
      version: 1,
      ...place,
      ...file,
      base64: bytes.toString("base64"),
    };
  }
  const listed = await db()
    .select({ id: documents.id })
    .from(documents)
    .where(heldBy(holder, documents))
    .orderBy(asc(documents.createdAt), asc(documents.title));
  for (const { id } of listed) {
    const [row] = await db().select().from(documents).where(eq(documents.id, id));
    if (!row) continue;
    const { version, author, undo, createdAt } = documentVersions;
    const all = await db()
      .select({ version, author, undo, createdAt })
      .from(documentVersions)
      .where(eq(documentVersions.documentId, id))
      .orderBy(asc(version));
    const { fileId, title, kind, language, caption, content } = row;
    const versions = all.filter((each) => each.version <= row.version);
    yield {
      format: "parley-document",
      version: 1,
      ...place,
      fileId,
      title,
      kind,
      language,
      caption,
      content,
      versions,
    };
  }
}

export async function* agentsAndTasksOf(user: User): AsyncGenerator<object> {
  for (const agent of (await readAgents(user)).filter(({ isOwn }) => isOwn)) {
    yield { ...toFile(designOf(agent)), id: agent.id };
    yield* belongingsOf({ userId: user.id, agentId: agent.id }, { agent: agent.id });
  }
  for (const task of await readTasks(user)) yield { format: "parley-task", version: 1, ...task };
}
