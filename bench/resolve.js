// Lets Node load the tests' stand-ins and the source that they use, as Vitest does.
import { existsSync } from "node:fs";
import { registerHooks } from "node:module";

const SOURCE = new URL("../src/", import.meta.url);

registerHooks({
  resolve(specifier, context, next) {
    if (specifier === "server-only") return next("node:os");
    if (!/^(\.|@\/)/.test(specifier) || context.parentURL.includes("/node_modules/"))
      return next(specifier);
    const url = specifier.startsWith("@/")
      ? SOURCE + specifier.slice(2)
      : new URL(specifier, context.parentURL).href;
    return next(existsSync(new URL(`${url}.ts`)) ? `${url}.ts` : url);
  },
});
