// Loaded ahead of a test's instance, which then starts sooner. Node's own compile cache holds only a file's
// top level; this one also holds the functions that the set-up's instance came to run, their files' text, and
// where they were found. It never looks at those files again, so each build has a cache of its own.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const Module = require("node:module");
const { dirname } = require("node:path");
const { deserialize, serialize } = require("node:v8");
const { constants, Script } = require("node:vm");

const INDEX = process.env.TEST_CODE_CACHE;
const TEXT = `${INDEX}.text`;
const CACHED = /[/\\](\.next|node_modules)[/\\]/;

function compile(filename, source, cachedData) {
  const importModuleDynamically = constants.USE_MAIN_CONTEXT_DEFAULT_LOADER;
  return new Script(source, { filename, cachedData, importModuleDynamically });
}

function run(script, module, filename) {
  const require = Object.assign((id) => module.require(id), Module.createRequire(filename));
  const { exports } = module;
  script.runInThisContext().call(exports, exports, require, module, filename, dirname(filename));
}

function resolveThrough(paths) {
  const resolve = Module._resolveFilename;
  Module._resolveFilename = function (request, parent, isMain, options) {
    if (options) return resolve.call(this, request, parent, isMain, options);
    const key = `${parent?.path} ${request}`;
    if (!paths.has(key)) paths.set(key, resolve.call(this, request, parent, isMain));
    return paths.get(key);
  };
}

function fillCache() {
  const [paths, loaded] = [new Map(), new Map()];
  resolveThrough(paths);
  const compileAsUsual = Module.prototype._compile;
  Module.prototype._compile = function (content, filename, format) {
    if (format === "module" || !CACHED.test(filename))
      return compileAsUsual.call(this, content, filename, format);
    const source = Module.wrap(content);
    const script = compile(filename, source);
    loaded.set(filename, { source, script });
    run(script, this, filename);
  };
  process.on("exit", () => {
    const files = new Map();
    let text = "";
    for (const [filename, { source, script }] of loaded) {
      const from = text.length;
      text += source;
      files.set(filename, { from, to: text.length, code: script.createCachedData() });
    }
    writeFileSync(TEXT, text, "utf16le");
    writeFileSync(INDEX, serialize({ paths, files }));
  });
}

function loadFromCache() {
  const { paths, files } = deserialize(readFileSync(INDEX));
  let text;
  resolveThrough(paths);
  const loadAsUsual = Module._extensions[".js"];
  Module._extensions[".js"] = (module, filename) => {
    if (!files.has(filename)) return loadAsUsual(module, filename);
    // One long string stays outside V8's heap, and its slices are not copied.
    text ??= readFileSync(TEXT, "utf16le");
    const { from, to, code } = files.get(filename);
    run(compile(filename, text.slice(from, to), code), module, filename);
  };
}

if (existsSync(INDEX)) loadFromCache();
else fillCache();
