import variant from "@jitl/quickjs-singlefile-mjs-release-sync";
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSHandle,
} from "quickjs-emscripten-core";
import { parseCsv } from "@/features/documents/table/csv";
import { answerWith } from "@/platform/apart-program";
import { MAX_OUTPUT_LENGTH, MEMORY_MB, type Run, SECONDS } from "./limits";

const PAGES_A_MB = 16;

// Runs inside QuickJS, so that only text ever crosses to this side.
const PRELUDE = `(print) => {
  const plain = (_, value) =>
    typeof value === "bigint" || (typeof value === "number" && !isFinite(value)) ? String(value) : value instanceof Map || value instanceof Set ? [...value] : value;
  const show = (value) => {
    if (value instanceof Error) return value.name + ": " + value.message + (/code\\.js:(\\d+)/.exec(value.stack)?.[0].replace("code.js:", " (line ").concat(")") ?? "");
    if (typeof value !== "object" || value === null) return String(value);
    try { return JSON.stringify(value, plain); } catch { return String(value); }
  };
  const log = (...values) => print(values.map(show).join(" "));
  const assert = (holds, ...values) => void (holds || log("Assertion failed:", ...values));
  const known = { log, info: log, warn: log, error: log, debug: log, table: log, dir: log, assert };
  globalThis.console = new Proxy(known, { get: (known, name) => known[name] ?? (() => {}) });
  return show;
}`;

/** QuickJS's flag for a script that may `await`. It gives a promise of `{ value }`. */
const ASYNC_SCRIPT = 1 << 7;

async function run(code: string, tablesJson: string): Promise<Run> {
  // QuickJS's own limit misses many small allocations; the size of its memory does not.
  const wasmMemory = new WebAssembly.Memory({
    initial: 16 * PAGES_A_MB,
    maximum: MEMORY_MB * PAGES_A_MB,
  });
  const runtime = (
    await newQuickJSWASMModuleFromVariant(newVariant(variant, { wasmMemory }))
  ).newRuntime();
  const deadline = Date.now() + SECONDS * 1000;
  runtime.setMaxStackSize(256 * 1024);
  runtime.setInterruptHandler(() => Date.now() > deadline);
  const context = runtime.newContext();

  let output = "";
  const print = context.newFunction("print", (line) => {
    if (output.length <= MAX_OUTPUT_LENGTH) output += `${context.getString(line)}\n`;
  });
  const show = context
    .callFunction(context.evalCode(PRELUDE).unwrap(), context.undefined, print)
    .unwrap();
  const shown = (value: QuickJSHandle) =>
    context.getString(context.callFunction(show, context.undefined, value).unwrap());

  function evaluate(): Pick<Run, "value" | "error"> {
    context.setProp(context.global, "tables", context.newString(tablesJson));
    const loaded = context.evalCode("tables = JSON.parse(tables); 0");
    if (loaded.error) return { error: shown(loaded.error) };

    const asScript = context.evalCode(code, "code.js", ASYNC_SCRIPT);
    // Models also write the body of a function.
    const isBody = asScript.error && /return not in a function/.test(shown(asScript.error));
    const started = isBody
      ? context.evalCode(`await (async () => {${code}\n})()`, "code.js", ASYNC_SCRIPT)
      : asScript;
    if (started.error) return { error: shown(started.error) };

    let value = started.value;
    for (const field of ["value", undefined]) {
      runtime.executePendingJobs();
      const state = context.getPromiseState(value);
      if (state.type === "rejected") return { error: shown(state.error) };
      if (state.type === "pending")
        return {
          error: "It waits for something that never happens. There are no timers and no network.",
        };
      value = field ? context.getProp(state.value, field) : state.value;
    }
    return context.typeof(value) === "undefined" ? {} : { value: shown(value) };
  }

  let end: ReturnType<typeof evaluate>;
  try {
    end = evaluate();
  } catch (error) {
    end = {
      error: error instanceof RangeError ? "InternalError: stack overflow" : "out of memory",
    };
  }
  if (Date.now() > deadline) end = { error: `It was stopped after ${SECONDS} seconds.` };
  // With no memory left, QuickJS cannot even make its error.
  else if (/out of memory|^null$|^$/.test(end.error ?? "none"))
    end = { error: `It needs more than ${MEMORY_MB} MB of memory.` };
  return {
    output: cut(output.trimEnd()),
    value: end.value && cut(end.value),
    error: end.error && cut(end.error),
  };
}

function cut(text: string): string {
  return text.length > MAX_OUTPUT_LENGTH
    ? `${text.slice(0, MAX_OUTPUT_LENGTH)}\n[Cut off here.]`
    : text;
}

/** A column is of numbers only if none of its cells would lose anything by that. */
function rowsOf(csv: string): object[] {
  const [header = [], ...rows] = parseCsv(csv);
  const isNumeric = header.map((_, index) =>
    rows.every((row) => /^(-?(0|[1-9]\d{0,14})(\.\d+)?)?$/.test(row[index] ?? "")),
  );
  const valueAt = (cell: string, index: number) =>
    isNumeric[index] ? (cell ? Number(cell) : null) : cell;
  return rows.map((row) =>
    Object.fromEntries(row.map((cell, index) => [header[index], valueAt(cell, index)])),
  );
}

await answerWith(({ code, tables }: { code: string; tables: Map<string, string> }) =>
  run(
    code.replace(/^\s*```\w*\n([\s\S]*)```\s*$/, "$1"),
    JSON.stringify(Object.fromEntries(Array.from(tables, ([title, csv]) => [title, rowsOf(csv)]))),
  ),
);
