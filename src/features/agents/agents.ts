import "server-only";
import { randomBytes } from "node:crypto";
import { and, asc, eq, or, type SQL } from "drizzle-orm";
import { type User, type UserRef, users } from "@/features/accounts/tables";
import type { Holder } from "@/features/documents/tables";
import { removeHeld } from "@/features/files/files";
import { db, type Transaction } from "@/platform/database";
import { notFound, refuse } from "@/platform/errors";
import { oneLine } from "@/platform/text";
import type { Agent, AgentDesign } from "./agent";
import { BUILT_IN_AGENTS } from "./built-in";
import { agents } from "./tables";

const MAX_OWN = 200;

interface Saved {
  design: AgentDesign;
  shared: boolean;
}

async function readVisible(user: User, where?: SQL): Promise<Agent[]> {
  const rows = await db()
    .select({ agent: agents, author: users.name })
    .from(agents)
    .innerJoin(users, eq(users.id, agents.userId))
    .where(and(or(eq(agents.userId, user.id), agents.shared), where))
    .orderBy(asc(agents.createdAt));
  return rows.map(({ agent: { id, userId, design, shared }, author }) => ({
    id,
    ...design,
    shared,
    isOwn: userId === user.id,
    author: author ?? "Owner",
  }));
}

/** The built-in ones, the user's own, and those shared with the team. */
export async function readAgents(user: User): Promise<Agent[]> {
  return [...BUILT_IN_AGENTS, ...(await readVisible(user))];
}

export async function findAgent(user: User, id: string): Promise<Agent | undefined> {
  return (
    BUILT_IN_AGENTS.find((agent) => agent.id === id) ??
    (await readVisible(user, eq(agents.id, oneLine(id))))[0]
  );
}

export async function requireAgent(user: User, id: string, pointer = "/id"): Promise<Agent> {
  const agent = await findAgent(user, id);
  if (!agent) throw notFound("agent", pointer);
  return agent;
}

export async function addAgent(
  user: UserRef,
  saved: Saved,
  id = randomBytes(12).toString("base64url"),
  tx?: Transaction,
): Promise<string> {
  const database = tx ?? db();
  if ((await database.$count(agents, eq(agents.userId, user.id))) >= MAX_OWN) {
    throw refuse("too_large", `You can have ${MAX_OWN} agents. Delete one first.`);
  }
  await database.insert(agents).values({ ...saved, id, userId: user.id });
  return id;
}

function ownedAgent(user: User, id: string): SQL | undefined {
  return and(eq(agents.userId, user.id), eq(agents.id, oneLine(id)));
}

export async function replaceAgent(user: User, id: string, saved: Saved): Promise<void> {
  if ((await db().update(agents).set(saved).where(ownedAgent(user, id))).count === 0)
    throw notFound("agent");
}

/** Where the files of one of the user's own agents are. */
export async function holderOf(user: User, id: string): Promise<Holder> {
  if ((await db().$count(agents, ownedAgent(user, id))) === 0) throw notFound("agent");
  return { userId: user.id, agentId: oneLine(id) };
}

export async function removeAgent(user: User, id: string): Promise<void> {
  await removeHeld(await holderOf(user, id));
  await db().delete(agents).where(ownedAgent(user, id));
}
