import { randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { codeOf } from "@/platform/causes";
import { StartError } from "./terminal";

/** A secret that is generated once and kept in the data folder, for its owner's eyes only. */
export function keptSecret(dataDir: string, name: string): string {
  const path = join(dataDir, name);
  try {
    const kept = existsSync(path) && readFileSync(path, "utf8").trim();
    if (kept) return kept;
    // Others may pass through but not look: under root, Postgres runs as another user.
    mkdirSync(dataDir, { recursive: true, mode: 0o711 });
    const secret = randomBytes(32).toString("base64url");
    writeFileSync(path, secret, { mode: 0o600, flush: true });
    return secret;
  } catch (error) {
    throw new StartError(
      `Cannot keep files in ${dataDir} (${codeOf(error)}). Set DATA_DIR to a folder you can write to.`,
    );
  }
}
