import { join } from "node:path";

/**
 * How Node is tuned for an instance that lives for seconds, too few to earn back optimised code, early
 * collections, or memory that is asked for in small steps.
 */
export const SHORT_LIFE = {
  flags: [
    "--no-opt",
    "--no-maglev",
    "--single-threaded-gc",
    "--no-memory-reducer",
    "--no-flush-bytecode",
    "--v8-pool-size=1",
    "--initial-old-space-size=128",
    // Nearly all that a start allocates stays, so a larger nursery is only more memory to fetch.
    "--min-semi-space-size=4",
    "--max-semi-space-size=4",
    `--require=${join(import.meta.dirname, "code-cache.cjs")}`,
    // The code cache's way to allow `import()` warns.
    "--disable-warning=ExperimentalWarning",
  ],
  env: {
    // Each connection is a process of Postgres that has to learn the schema.
    PGMAX: "4",
    GLIBC_TUNABLES: "glibc.malloc.hugetlb=1:glibc.malloc.top_pad=33554432:glibc.malloc.arena_max=1",
  },
};
