import "server-only";
import { and, eq, isNull, lte, sql } from "drizzle-orm";
import { db, type Transaction } from "@/platform/database";
import { log } from "@/platform/log";
import { patiently } from "@/platform/patiently";
import { settings } from "@/platform/settings";
import { clean } from "@/platform/text";
import { outbox, type User, users } from "./tables";
import { findUser } from "./users";

const TIMEOUT_MS = 10_000;
const MAX_TRIES = 6;

/** Parley writes to no other address. */
export function addressOf({ email, emailVerified }: User): string | undefined {
  return (emailVerified && email) || undefined;
}

export async function sendMail({
  to,
  subject,
  text,
}: {
  to: string;
  subject: string;
  text: string;
}): Promise<void> {
  const { SMTP_URL, SMTP_FROM, AUTH_URL } = settings();
  const url = new URL(SMTP_URL ?? "");
  // Next to a URL, nodemailer reads options from its query only.
  for (const name of ["connectionTimeout", "greetingTimeout", "socketTimeout"]) {
    if (!url.searchParams.has(name)) url.searchParams.set(name, String(TIMEOUT_MS));
  }
  const { createTransport } = await import("nodemailer");
  await createTransport(url.href).sendMail({
    from: SMTP_FROM ?? `Parley <parley@${new URL(AUTH_URL).hostname}>`,
    to: { name: "", address: to },
    subject: clean(subject),
    text: clean(text),
  });
}

/** For mail that nobody is waiting for. Without a mail server, there is none. */
export async function queueMail(
  tx: Transaction,
  mail: Pick<typeof outbox.$inferInsert, "userId" | "subject" | "text">,
): Promise<void> {
  if (settings().SMTP_URL) await tx.insert(outbox).values(mail);
}

/** A mail leaves the outbox before it is sent: a crash may lose one, but never sends one twice. */
export async function sendQueuedMail(): Promise<void> {
  const next = db()
    .select({ id: outbox.id })
    .from(outbox)
    .where(lte(outbox.sendAt, sql`now()`))
    .limit(1)
    .for("update", { skipLocked: true });
  for (;;) {
    const [taken] = await db().delete(outbox).where(eq(outbox.id, next)).returning();
    if (!taken) return;
    const { id: _, tries, ...mail } = taken;
    const user = await patiently(() => findUser(mail.userId));
    const to = user && !user.suspendedAt && addressOf(user);
    try {
      if (to) await sendMail({ to, subject: mail.subject, text: mail.text });
    } catch (error) {
      log().warn({ error, tries }, "cannot send a mail; check SMTP_URL");
      const sendAt = sql`now() + ${5 * 4 ** tries} * interval '1 second'`;
      if (tries + 1 < MAX_TRIES)
        await patiently(async () =>
          db()
            .insert(outbox)
            .values({ ...mail, tries: tries + 1, sendAt }),
        );
    }
  }
}

/** Once for each user, when they are first let in. */
export async function welcome(user: User): Promise<void> {
  await db().transaction(async (tx) => {
    const { count } = await tx
      .update(users)
      .set({ welcomedAt: sql`now()` })
      .where(and(eq(users.id, user.id), isNull(users.welcomedAt)));
    const text = `You have been let in to Parley. Your chats are at\n\n${settings().AUTH_URL}\n\nReminders of your tasks will come to this address.\n`;
    if (count > 0) await queueMail(tx, { userId: user.id, subject: "Welcome to Parley", text });
  });
}
