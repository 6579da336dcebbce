import "server-only";
import { sendQueuedMail } from "@/features/accounts/mail";
import { emptyTrash } from "@/features/chats/removal";
import { sweepUnsentFiles } from "@/features/files/files";
import { startReplyUpkeep } from "@/features/replies/upkeep";
import { mailReminders } from "@/features/tasks/tasks";
import { startMcpUpkeep } from "@/features/tools/mcp/connections";
import { startImportQueue } from "@/features/transfer/import-queue";
import { speedUpIfDirect } from "@/platform/database";
import { every } from "@/platform/every";
import { patiently } from "@/platform/patiently";
import { settings } from "@/platform/settings";
import { listenForSignals } from "@/platform/signals";

const MAIL_MS = 2000;
const TRASH_MS = 10_000;
const SWEEP_MS = 10 * 60_000;

/** What every instance does without being asked. All of it is safe to run on any number at once. */
export async function startBackgroundWork(): Promise<void> {
  // The SDK prints its warnings, outside the structured log.
  globalThis.AI_SDK_LOG_WARNINGS = false;
  const collector = settings().OTEL_EXPORTER_OTLP_ENDPOINT;
  if (collector) (await import("@/platform/otlp")).startExporting(collector);
  void patiently(speedUpIfDirect).catch(() => {});
  await listenForSignals();
  startMcpUpkeep();
  startReplyUpkeep();
  startImportQueue();
  every(TRASH_MS, "empty the trash", emptyTrash);
  every(SWEEP_MS, "sweep unsent files", sweepUnsentFiles);
  every(MAIL_MS, "queue reminders", mailReminders);
  if (settings().SMTP_URL) every(MAIL_MS, "send mail", sendQueuedMail);
}
