const REGISTRY = Symbol.for("parley.process-wide");

// The cast adds our one key to the global object's type.
const host = globalThis as { [REGISTRY]?: Map<string, unknown> };

/**
 * One value for the whole process. A module-level variable is not that: the command, the pages and
 * the routes are bundled apart, and each bundle has its own copy of a module.
 */
export function processWide<T>(name: string, create: () => T): T {
  host[REGISTRY] ??= new Map();
  const values = host[REGISTRY];
  if (!values.has(name)) values.set(name, create());
  // Each name is used in one place, so the stored value has that place's type.
  return values.get(name) as T;
}
