// Loaded ahead of a test's instance, which then starts sooner. Node's own compile cache holds only a file's
// top level; this one also holds the functions that the set-up's instance came to run, and where its modules were found.
// V8 tells sources apart by little more than their length, so each run of the tests makes its own.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const Module = require("node:module");
const { dirname } = require("node:path");
const { deserialize, serialize } = require("node:v8");
const { constants, Script } = require("node:vm");

const FILE = process.env.TEST_CODE_CACHE;
const CACHED = /[/\\](\.next|node_modules)[/\\]/;

const isFirst = !existsSync(FILE);
const { code, paths } = isFirst
  ? { code: new Map(), paths: new Map() }
  : deserialize(readFileSync(FILE));
const scripts = new Map();

const resolve = Module._resolveFilename;
Module._resolveFilename = function (request, parent, isMain, options) {
  if (options) return resolve.call(this, request, parent, isMain, options);
  const key = `${parent?.path} ${request}`;
  if (!paths.has(key)) paths.set(key, resolve.call(this, request, parent, isMain));
  return paths.get(key);
};

const compile = Module.prototype._compile;
Module.prototype._compile = function (source, filename, format) {
  if (format === "module" || !CACHED.test(filename))
    return compile.call(this, source, filename, format);
  const script = new Script(Module.wrap(source), {
    filename,
    cachedData: code.get(filename),
    importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER,
  });
  if (isFirst) scripts.set(filename, script);
  const require = Object.assign((id) => this.require(id), Module.createRequire(filename));
  const { exports } = this;
  return script
    .runInThisContext()
    .call(exports, exports, require, this, filename, dirname(filename));
};

if (isFirst)
  process.on("exit", () => {
    for (const [filename, script] of scripts) code.set(filename, script.createCachedData());
    writeFileSync(FILE, serialize({ code, paths }));
  });
