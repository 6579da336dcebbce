import { expect } from "vitest";
import { toolTest as test } from "./calling";

test.for([
  ['console.log("a", { b: 1n }); 6 * 7', { output: 'a {"b":"1"}', value: "42" }],
  ["await Promise.resolve([1, 2])", { value: "[1,2]" }],
  ["const x = 2; return x ** 10", { value: "1024" }],
  [
    'console.log("before"); null.x',
    { output: "before", error: expect.stringMatching(/^TypeError/) },
  ],
  ["```js\nconsole.time(); console.log({ a: NaN })\n```", { output: '{"a":"NaN"}' }],
  ["1;\nnope()", { error: expect.stringContaining("(line 2)") }],
  ["1 +", { error: expect.stringMatching(/^SyntaxError/) }],
  ["new Promise(() => {})", { error: expect.stringContaining("never happens") }],
  ["(function f() { f() })()", { error: expect.stringContaining("stack overflow") }],
  ['"x".repeat(50000)', { value: `${"x".repeat(10_000)}\n[Cut off here.]` }],
  [
    '[typeof fetch, typeof require, typeof process, console.log.constructor("return typeof process")()].join()',
    { value: "undefined,undefined,undefined,undefined" },
  ],
  ['await import("node:fs")', { error: expect.stringContaining("could not load module") }],
])("runCode: %s", async ([code, expected], { call }) => {
  expect((await call("runCode", { code })).output).toMatchObject(expected);
});

test.for([
  ["for (;;) {}", /stopped after 5 seconds/],
  ["const all = []; for (;;) all.push(new Uint8Array(1e7))", /128 MB/],
  ["const all = []; for (;;) all.push({ a: [1] })", /128 MB|after 5 seconds/],
  ['/(a+)+$/.test("a".repeat(50) + "b")', /(after 5|more than 10) seconds/],
])("runCode: %s ends with a clear error", async ([code, words], { call }) => {
  const { errorText, output } = await call("runCode", { code });
  expect(errorText ?? output.error).toMatch(words);
});

test.for([
  ["runCode", { code: "for (;;) {}" }],
  ["calculate", { expression: "f(n) = n < 1 ? 0 : f(n - 1) + f(n - 1); f(60)" }],
])(
  "another reply streams to its end while %s is still looping",
  async ([name, input], { me, model }) => {
    model.callsTool(name, input);
    const stuck = await me.send("Go");
    await stuck.first("tool-input-available");
    expect((await me.ask("Meanwhile")).text).toBe("Fine.");
    expect(stuck.chunks.filter(({ type }) => type.startsWith("tool-output"))).toEqual([]);
    await me.stop(stuck);
    expect((await me.finished(stuck)).metadata.status).toBe("stopped");
  },
);
