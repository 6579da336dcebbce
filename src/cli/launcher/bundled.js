/**
 * The packages that go into what runs outside Next; all others stay imports. Node would take most of a
 * second to load Drizzle's hundreds of files, and `server-only` throws anywhere but in Next.
 */
export const BUNDLED = {
  "server-only": "./node_modules/server-only/empty.js",
  "drizzle-orm": "./node_modules/drizzle-orm",
};
