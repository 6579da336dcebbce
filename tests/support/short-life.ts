// How Node and Chromium are tuned for a server or a page that lives for seconds, too few to earn back optimised
// code, early collections, more processes, or memory that is asked for in small steps.
import { join } from "node:path";

export const SHORT_LIFE_V8 = [
  "--no-opt",
  "--no-maglev",
  "--single-threaded",
  "--no-memory-reducer",
  "--no-flush-bytecode",
  "--initial-old-space-size=128",
  // Nearly all that a start allocates stays, so a larger nursery is only more memory to fetch.
  "--min-semi-space-size=4",
  "--max-semi-space-size=4",
];

export const SHORT_LIFE_SERVER = {
  flags: [
    ...SHORT_LIFE_V8,
    "--v8-pool-size=1",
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

/** A list of features replaces Playwright's own, so these are given again. */
const PLAYWRIGHT_FEATURES = {
  on: ["CDPScreenshotNewSurface"],
  off: [
    "AvoidUnnecessaryBeforeUnloadCheckSync",
    "AvoidCorsURLLoaderRestartOnRedirect",
    "HttpsUpgrades",
    "PaintHolding",
    "ThirdPartyStoragePartitioning",
    // With these a whole Chrome would call its maker.
    "AimEnabled",
    "LensOverlay",
    "MediaRouter",
    "NetworkTimeServiceQuerying",
    "OptimizationHints",
    "PreconnectToSearch",
  ],
};

/** The same goes for Blink's settings. */
const PLAYWRIGHT_MOUSE =
  "primaryHoverType=2,availableHoverTypes=2,primaryPointerType=4,availablePointerTypes=4";

/** Each page has a new nonce, so V8 would compile its functions again. This caches all of them at the first load. */
const FULL_CODE_CACHE = "v8CacheOptions=4";

const DEAR_FEATURES = [
  "RenderDocument",
  "SpareRendererForSitePerProcess",
  "PartitionAllocMemoryReclaimer",
  "PartitionAllocBackupRefPtr",
  // A script that is compiled as it arrives leaves only its top level in the code cache.
  "ScriptStreaming",
  "BackgroundResourceFetch",
];

export const SHORT_LIFE_CHROMIUM = [
  "--process-per-site",
  "--in-process-gpu",
  `--blink-settings=${PLAYWRIGHT_MOUSE},${FULL_CODE_CACHE}`,
  `--enable-features=${[...PLAYWRIGHT_FEATURES.on, "NetworkServiceInProcess2"]}`,
  `--disable-features=${[...PLAYWRIGHT_FEATURES.off, ...DEAR_FEATURES]}`,
  `--js-flags=${SHORT_LIFE_V8.join(" ")}`,
];
