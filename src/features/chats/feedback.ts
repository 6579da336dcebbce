import "server-only";
import { inArray, isNotNull, sql } from "drizzle-orm";
import { readCatalogue } from "@/features/models/catalogue";
import { fullNameOf, modelsOf } from "@/features/models/offer";
import { db } from "@/platform/database";
import { messages } from "./tables";

export interface FeedbackCount {
  model: string;
  up: number;
  down: number;
}

/**
 * Over everyone's stored chats, for admins. Counts only, as a comment may quote the chat; and only under the
 * names of listed models, as an imported chat can name its model anything.
 */
export async function countFeedback(): Promise<FeedbackCount[]> {
  const { listings, models } = await readCatalogue();
  const known = [...modelsOf(listings), ...models].flatMap((model) => [
    model.ownId,
    fullNameOf(model),
  ]);
  // Matched as text, because `->>` fails on a comment that holds U+0000.
  const rated = (rating: string) =>
    sql<number>`(count(*) filter (where ${messages.feedback}::text like ${`%"rating":"${rating}"%`}))::int`;
  return db()
    .select({
      model: sql<string>`case when ${inArray(messages.model, known)} then ${messages.model} else 'Other models' end`,
      up: rated("up"),
      down: rated("down"),
    })
    .from(messages)
    .where(isNotNull(messages.feedback))
    .groupBy(sql`1`)
    .orderBy(sql`count(*) desc`);
}
