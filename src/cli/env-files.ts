import { existsSync, readFileSync } from "node:fs";
import { parse } from "dotenv";
import { SETTING_NAMES } from "@/platform/settings-schema";
import { decodeText } from "@/platform/text";
import { StartError } from "./terminal";

/** Fills in what the environment leaves unset or empty, from `.env.local` first and then `.env`. */
export function loadEnvFiles(): void {
  for (const file of [".env.local", ".env"].filter((name) => existsSync(name))) {
    for (const [name, value] of Object.entries(parseEnvFile(file, readFileSync(file)))) {
      process.env[name] ||= value;
    }
  }
}

export function parseEnvFile(file: string, bytes: Uint8Array): Record<string, string> {
  const text = decodeText(bytes);
  const values = parse(text);

  // dotenv passes over a line that it cannot read, which would leave a setting silently unset.
  for (const [index, line] of text.split(/\r\n|\r|\n/).entries()) {
    const name = /^\s*(?:export\s+|set\s+|\$env:)?(\w+)/i.exec(line)?.[1]?.toUpperCase();
    if (!name || !SETTING_NAMES.includes(name)) continue;
    const place = `Line ${index + 1} of ${file}`;
    const value = parse(line)[name];
    if (value === undefined) throw new StartError(`${place} must have the form ${name}=value.`);
    // The empty lines of a copied .env.example must not cancel one that was added above them.
    values[name] ||= value;
    if (value.includes("\uFFFD")) {
      throw new StartError(`${place} sets ${name} in an unknown encoding. Save the file as UTF-8.`);
    }
  }
  return values;
}
