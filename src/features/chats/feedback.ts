import "server-only";
import { isNotNull, sql } from "drizzle-orm";
import { db } from "@/platform/database";
import { messages } from "./tables";

export interface FeedbackCount {
  model: string;
  up: number;
  down: number;
}

/** Over everyone's chats, for admins. Counts only: a comment may quote the chat. */
export function countFeedback(): Promise<FeedbackCount[]> {
  // Matched as text, because `->>` fails on a comment that holds U+0000.
  const rated = (rating: string) =>
    sql<number>`(count(*) filter (where ${messages.feedback}::text like ${`%"rating":"${rating}"%`}))::int`;
  return db()
    .select({
      model: sql<string>`coalesce(${messages.model}, 'Unknown')`,
      up: rated("up"),
      down: rated("down"),
    })
    .from(messages)
    .where(isNotNull(messages.feedback))
    .groupBy(messages.model)
    .orderBy(sql`count(*) desc`);
}
