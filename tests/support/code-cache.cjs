// Loaded ahead of a test's instance, which then starts about a seventh sooner. Node's own compile cache holds
// only a file's top level; this one also holds the functions that the set-up's instance came to run.
// V8 tells sources apart by little more than their length, so each run of the tests makes its own.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const Module = require("node:module");
const { dirname } = require("node:path");
const { deserialize, serialize } = require("node:v8");
const { constants, Script } = require("node:vm");

const FILE = process.env.TEST_CODE_CACHE;
const CACHED = /[/\\](\.next|node_modules[/\\](next|pino|undici))[/\\]/;

const cache = existsSync(FILE) ? deserialize(readFileSync(FILE)) : undefined;
const scripts = new Map();
const compile = Module.prototype._compile;

Module.prototype._compile = function (source, filename, format) {
  if (format === "module" || !CACHED.test(filename))
    return compile.call(this, source, filename, format);
  const script = new Script(Module.wrap(source), {
    filename,
    cachedData: cache?.get(filename),
    importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER,
  });
  if (!cache) scripts.set(filename, script);
  const require = Object.assign((id) => this.require(id), Module.createRequire(filename));
  const { exports } = this;
  return script
    .runInThisContext()
    .call(exports, exports, require, this, filename, dirname(filename));
};

if (!cache)
  process.on("exit", () => {
    const compiled = [...scripts].map(([filename, script]) => [
      filename,
      script.createCachedData(),
    ]);
    writeFileSync(FILE, serialize(new Map(compiled)));
  });
