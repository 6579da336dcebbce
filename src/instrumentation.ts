export async function register(): Promise<void> {
  if (process.env.NEXT_RUNTIME !== "nodejs") return;
  (await import("@/platform/settings")).dropEmptySettings();
  await (await import("./background")).startBackgroundWork();
}
