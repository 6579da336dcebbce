import "server-only";
import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";
import { settings } from "./settings";

const CIPHER = "aes-256-gcm";

function key(): Buffer {
  return Buffer.from(
    hkdfSync("sha256", settings().AUTH_SECRET ?? "", "", "parley stored secrets", 32),
  );
}

/** Encrypts a secret for the database, under a key made from `AUTH_SECRET`. */
export function seal(text: string): string {
  const nonce = randomBytes(12);
  const cipher = createCipheriv(CIPHER, key(), nonce);
  const sealed = Buffer.concat([cipher.update(text), cipher.final()]);
  return [
    "v1",
    ...[nonce, cipher.getAuthTag(), sealed].map((bytes) => bytes.toString("base64url")),
  ].join(".");
}

/** `undefined` if it was sealed under another secret. */
export function unseal(sealed: string): string | undefined {
  const [, nonce, tag, body] = sealed.split(".").map((piece) => Buffer.from(piece, "base64url"));
  if (!nonce || !tag || !body) return undefined;
  try {
    const decipher = createDecipheriv(CIPHER, key(), nonce, { authTagLength: 16 }).setAuthTag(tag);
    return Buffer.concat([decipher.update(body), decipher.final()]).toString();
  } catch {
    return undefined;
  }
}
