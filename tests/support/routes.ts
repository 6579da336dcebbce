import { globSync, readFileSync } from "node:fs";
import { ROOT } from "./parley";

/** Every route of the source that exposes an operation, as `METHOD /api/path/[parameter]`. */
export function routesInSource() {
  return globSync("api/**/route.ts", { cwd: `${ROOT}/src/app` }).flatMap((file) =>
    [
      ...readFileSync(`${ROOT}/src/app/${file}`, "utf8").matchAll(
        /const (\w+)(?:: Route)? = route\(/g,
      ),
    ].map(([, method]) => `${method} /${file.replace("/route.ts", "")}`),
  );
}
