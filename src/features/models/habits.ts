import "server-only";
import { and, eq, gt, sql } from "drizzle-orm";
import { db } from "@/platform/database";
import { log } from "@/platform/log";
import { prepared, type Slots } from "@/platform/prepared";
import type { Model } from "./provider";
import { isLasting, type Quirk } from "./quirks";
import { modelLessons } from "./tables";

// Learning again costs one failed call, and is how Parley notices that a server was set up anew.
const REMEMBERED_FOR = sql`interval '1 hour'`;
const LARGEST_WINDOW = 100_000_000;

const selectLessons = prepared(({ server, model }: Slots<{ server: string; model: string }>) =>
  db()
    .select()
    .from(modelLessons)
    .where(
      and(
        eq(modelLessons.server, server),
        eq(modelLessons.model, model),
        gt(modelLessons.learnedAt, sql`now() - ${REMEMBERED_FOR}`),
      ),
    ),
);

/** How a model has to be asked: what its listing says, and what its errors have taught. */
export class Habits {
  readonly quirks: Set<Quirk>;
  windowTokens: number | undefined;

  private constructor(readonly model: Model) {
    this.quirks = new Set(model.quirks);
    this.windowTokens = model.windowTokens;
  }

  static async of(model: Model): Promise<Habits> {
    const habits = new Habits(model);
    const lessons = await selectLessons({ server: model.provider.baseUrl, model: model.ownId });
    for (const { lesson, windowTokens } of lessons) {
      if (lesson === "window") habits.windowTokens = windowTokens ?? undefined;
      else habits.quirks.add(lesson);
    }
    return habits;
  }

  async learnQuirk(quirk: Quirk): Promise<void> {
    this.quirks.add(quirk);
    if (isLasting(quirk)) await this.#remember(quirk, null);
  }

  async learnWindow(tokens: number): Promise<void> {
    this.windowTokens = Math.min(tokens, LARGEST_WINDOW);
    await this.#remember("window", this.windowTokens);
  }

  async #remember(lesson: Quirk | "window", windowTokens: number | null): Promise<void> {
    const { server, model, lesson: lessonColumn } = modelLessons;
    await db()
      .insert(modelLessons)
      .values({
        server: this.model.provider.baseUrl,
        model: this.model.ownId,
        lesson,
        windowTokens,
      })
      .onConflictDoUpdate({
        target: [server, model, lessonColumn],
        set: { windowTokens, learnedAt: sql`now()` },
      })
      .catch((error: unknown) => log().warn({ error, lesson }, "cannot remember a lesson"));
  }
}
