import { randomBytes } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { codeOf } from "@/platform/causes";
import { StartError } from "./terminal";

/** The secret that an earlier start generated, if any did. */
export function findKeptSecret(dataDir: string, name: string): string | undefined {
  const path = join(dataDir, name);
  try {
    return readFileSync(path, "utf8").trim() || undefined;
  } catch (error) {
    if (codeOf(error) === "ENOENT" || codeOf(error) === "ENOTDIR") return undefined;
    throw new StartError(
      `Cannot read ${path} (${codeOf(error)}). Run this as the user that owns DATA_DIR.`,
    );
  }
}

/** A secret that is generated once and kept in the data folder, for its owner's eyes only. */
export function keptSecret(dataDir: string, name: string): string {
  const kept = findKeptSecret(dataDir, name);
  if (kept) return kept;
  try {
    // Others may pass through but not look: under root, Postgres runs as another user.
    mkdirSync(dataDir, { recursive: true, mode: 0o711 });
    const secret = randomBytes(32).toString("base64url");
    writeFileSync(join(dataDir, name), secret, { mode: 0o600, flush: true });
    return secret;
  } catch (error) {
    throw new StartError(
      `Cannot keep files in ${dataDir} (${codeOf(error)}). Set DATA_DIR to a folder you can write to.`,
    );
  }
}
