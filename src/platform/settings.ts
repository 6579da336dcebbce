import "server-only";
import { processWide } from "./process-wide";
import { parseSettings, SETTING_NAMES, type Settings } from "./settings-schema";

/** The settings, read from the environment on first use. They never change while Parley runs. */
export function settings(): Settings {
  return processWide("settings", () => parseSettings(process.env));
}

/** An empty setting means unset, but libraries that read the environment take it for a value. */
export function dropEmptySettings(): void {
  for (const name of SETTING_NAMES) if (!process.env[name]?.trim()) delete process.env[name];
}
