import { existsSync } from "node:fs";
import { join } from "node:path";

/** The package's folder. The command runs compiled, from dist/, so the launcher's way there does not hold. */
export const ROOT = join(import.meta.dirname, "..");

/** An installed package has no source. It comes built, and nothing is ever written to its folder. */
export const IS_CHECKOUT = existsSync(join(ROOT, "src/cli/main.ts"));
