import { z } from "zod";

// A backup is gzipped text: a header as one line of JSON, then for each table that the header lists
// its rows as COPY writes them, and END_OF_TABLE. COPY doubles backslashes, so no row holds that mark.
// Every later release must go on reading every version of this.

export const FORMAT_VERSION = 1;
export const MAGIC = "parley-backup ";
export const END_OF_TABLE = "\n\\.\n";

export const backupHeader = z.object({
  createdAt: z.iso.datetime(),
  /** The migrations that the database had had, in order. */
  migrations: z.array(z.string()).min(1),
  /** A known text, sealed like a provider's key, to tell whether a secret will open those. */
  secretCheck: z.string().nullable(),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  sequences: z.array(z.object({ name: z.string(), value: z.string() })),
});

export type Header = z.output<typeof backupHeader>;

/** The version has a line of its own, before anything that a later version might change. */
export function writeHeader(header: Header): string {
  return `${MAGIC}${FORMAT_VERSION}\n${JSON.stringify(header)}\n`;
}
