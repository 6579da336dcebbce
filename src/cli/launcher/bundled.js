import { fileURLToPath } from "node:url";

/**
 * Puts two packages into what runs outside Next; all others stay imports. `server-only` throws anywhere
 * but in Next, and Node would take most of a second to load Drizzle's hundreds of files.
 * @type {import("esbuild").Plugin}
 */
export const bundled = {
  name: "bundled",
  setup(bundler) {
    bundler.onResolve({ filter: /^server-only$/ }, () => ({
      path: fileURLToPath(new URL("empty.js", import.meta.resolve("server-only"))),
    }));
    bundler.onResolve({ filter: /^drizzle-orm/ }, ({ path }) => ({
      path: fileURLToPath(import.meta.resolve(path)),
    }));
    // Otherwise a package is loaded even if only unused code names it.
    bundler.onResolve({ filter: /^@?[a-z]/ }, ({ kind }) =>
      kind === "import-statement" ? { external: true, sideEffects: false } : undefined,
    );
  },
};
