import { join } from "node:path";

/** The package's folder. The command runs compiled, from dist/, one level below it. */
export const ROOT = join(import.meta.dirname, "..");
