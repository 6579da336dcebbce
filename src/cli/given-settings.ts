import { homedir } from "node:os";
import { resolve } from "node:path";
import { dropEmptySettings } from "@/platform/settings";
import { parseSettings, type Settings } from "@/platform/settings-schema";
import { loadEnvFiles } from "./env-files";

/** The operator's settings. `.env` and a relative `DATA_DIR` belong to the folder the command is run in. */
export function readGivenSettings(): Settings {
  loadEnvFiles();
  dropEmptySettings();
  const given = parseSettings(process.env);
  return { ...given, DATA_DIR: resolve(given.DATA_DIR.replace(/^~(?=\/|$)/, homedir)) };
}
