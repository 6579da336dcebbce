export async function register(): Promise<void> {
  if (process.env.NEXT_RUNTIME !== "nodejs") return;
  (await import("@/platform/settings")).dropEmptySettings();
  const { listenForSignals } = await import("@/platform/signals");
  const { startReplyUpkeep } = await import("@/features/replies/upkeep");
  const { startImportQueue } = await import("@/features/transfer/import-queue");
  await listenForSignals();
  startReplyUpkeep();
  startImportQueue();
}
