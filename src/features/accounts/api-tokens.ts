import "server-only";
import { createHash, randomBytes } from "node:crypto";
import { and, desc, eq, getTableColumns, sql } from "drizzle-orm";
import { API_TOKEN_PREFIX } from "@/platform/api-token";
import { db } from "@/platform/database";
import { notFound, refuse } from "@/platform/errors";
import { prepared, type Slots } from "@/platform/prepared";
import { apiTokens, type User, users } from "./tables";

const MAX_TOKENS = 50;
/** So that a busy program does not cost a write for each request. */
const NOTE_USE_MS = 60_000;

export interface TokenSummary {
  id: string;
  name: string;
  /** Its last characters, to tell it by. */
  ending: string;
  createdAt: string;
  usedAt: string | null;
}

// A token is 256 random bits, so a fast hash is enough.
function hashOf(token: string): string {
  return createHash("sha256").update(token).digest("hex");
}

/** The token itself is returned here, and never again. */
export async function issueToken(user: User, name: string): Promise<{ id: string; token: string }> {
  if ((await db().$count(apiTokens, eq(apiTokens.userId, user.id))) >= MAX_TOKENS)
    throw refuse("too_large", `You can have ${MAX_TOKENS} tokens. Revoke one first.`);
  const id = crypto.randomUUID();
  const token = API_TOKEN_PREFIX + randomBytes(32).toString("base64url");
  await db()
    .insert(apiTokens)
    .values({ id, userId: user.id, name, hash: hashOf(token), ending: token.slice(-4) });
  return { id, token };
}

export async function readTokens(user: User): Promise<TokenSummary[]> {
  const rows = await db()
    .select()
    .from(apiTokens)
    .where(eq(apiTokens.userId, user.id))
    .orderBy(desc(apiTokens.createdAt));
  return rows.map(({ id, name, ending, createdAt, usedAt }) => ({
    id,
    name,
    ending,
    createdAt: createdAt.toISOString(),
    usedAt: usedAt?.toISOString() ?? null,
  }));
}

export async function removeToken(user: User, id: string): Promise<void> {
  const { count } = await db()
    .delete(apiTokens)
    .where(and(eq(apiTokens.userId, user.id), eq(apiTokens.id, id)));
  if (count === 0) throw notFound("token");
}

const holderOfHash = prepared(({ hash }: Slots<{ hash: string }>) =>
  db()
    .select({ user: getTableColumns(users), usedAt: apiTokens.usedAt })
    .from(apiTokens)
    .innerJoin(users, eq(users.id, apiTokens.userId))
    .where(eq(apiTokens.hash, hash)),
);

export async function findTokenUser(token: string): Promise<User | undefined> {
  const hash = hashOf(token);
  const [found] = await holderOfHash({ hash });
  if (found && Date.now() - (found.usedAt?.getTime() ?? 0) > NOTE_USE_MS)
    await db().update(apiTokens).set({ usedAt: sql`now()` }).where(eq(apiTokens.hash, hash));
  return found?.user;
}
