import fc from "fast-check";
import { renderToStaticMarkup } from "react-dom/server";
import { afterEach, expect, test, vi } from "vitest";
import { NO_BLOCKS, readBlocks } from "@/markdown/blocks";
import { parse } from "@/markdown/parse";
import { Prose } from "@/markdown/prose";
import { parser } from "@/markdown/syntax";
import { flatten } from "@/markdown/tree";
import { html, prefixes, words } from "./html";
import { texts } from "./texts";

afterEach(() => vi.restoreAllMocks());

function stream(text, step, blocks = NO_BLOCKS, from = 0) {
  let read = blocks;
  for (let end = from + step; end < text.length + step; end += step)
    read = readBlocks(text.slice(0, end), true, read);
  return read;
}

test.for([
  ["This is **bol", "<p>This is <strong>bol</strong></p>"],
  ["See [the docs](https://exam", "<p>See the docs</p>"],
  ["Tea is $4 and **cake", "<p>Tea is $4 and <strong>cake</strong></p>"],
  ["Use List<Item", "<p>Use List&lt;Item</p>"],
  ["2*3 in snake_case and a[0", "<p>2*3 in snake_case and a[0</p>"],
  ["Run `a * $b", "<p>Run <code>a * $b</code></p>"],
  ["One\nTwo\n", "<p>One<br/>\nTwo</p>"],
  ["Steps\n-", "<p>Steps</p>"],
])("while streaming, %j shows as far as it is known", ([text, expected]) => {
  expect(html(text, true)).toBe(expected);
});

test.for([
  "Some **bold**, *slanted*, ***both***, __bold__, ~~old~~ and `code` text",
  "Look! **Bold with *slant* and `code` in it** ends",
  "**「締切」**は金曜です",
  "See [the **docs**](https://a.example/x_(y)) and ![a chart](https://a.example/c.png) now",
  "Scores\n\n| Name | **Score** |\n|:--|--:|\n| `a` | $x^2$ |\n| b | [c](https://c.example) |\n",
  "Scores\r\n| Name | Score |\r\n| --- | --- |\r\n| a | b |\r\n",
  "Code\n```js\nlet a\n```\n\n1. Then\n   ~~~py\n   b\n   ~~~\nDone",
  "Let $2n$ and $x_1 + \\frac{a}{b}$ and \\(a+b\\) and \\[k^3\\] and $$y^2$$ be",
  "So\n\\[\n\\begin{pmatrix} a \\\\ b \\end{pmatrix}\n=\nc\n\\]\nand\n\n$$\nx\n$$\nDone",
  "## Title\n\nTitle\n===\n\n- [x] done\n- [ ] open\n\n> **quoted**\n\n---\n",
  'A[^1][^2] and [a site][s].\n\n[^1]: A **note**\n[^2]: Two\n\n[s]: https://s.example "S"\n',
  "| a | $P(A|B)$ |\n|-|-|\n| $P(A|B)$ | $|x| + |y|$ |\n| \\(a|b\\) | **$2|x|$** |\n",
  "> [!NOTE]\n> Read **this**\n\n> [!tip] Short\n\n- > [!WARNING]  \n  > Hot",
  "So\n\\begin{align*}\na &= b \\\\\n\nc &= d\n\\end{align*}\nDone",
  "- \\begin{pmatrix} a \\end{pmatrix} \\cdot \\begin{pmatrix} b \\end{pmatrix} = c\n- Done",
  "Water is \\ce{H2O}, and \\ce{SO4^{2-}} is $\\ce{A -> B}$ not",
])("no part of %j shows a mark", (text) => {
  const shown = prefixes(text).map((prefix) => [prefix, words(prefix, true)]);
  expect(shown.filter(([, seen]) => /[*_~`|$\\[\]#=^{-]|https|!\w/.test(seen))).toEqual([]);
});

test("a pipe in arriving code stays in its cell, and arriving prices stay in theirs", () => {
  const head = "| a | b |\n|-|-|\n";
  for (const row of prefixes("| `x|y || z` | w |"))
    expect(words(head + row, true)).not.toMatch(/`/);
  expect(html(`${head}| **\`x|y`, true)).toContain("<td><strong><code>x|y</code></strong></td>");
  expect(html(`${head}| $4 | $9 |\n`, true)).toContain("<td>$4</td><td>$9</td>");
  expect(html(`${head}| $4 | f`, true)).toContain("<td>$4</td><td>f</td>");
});

test("a diagram waits for its closing fence, and is its source if that never comes", () => {
  const text = "```mermaid\nflowchart LR";
  expect(words(text, true)).not.toContain("flowchart");
  expect(words(text)).toBe("mermaidflowchart LR");
});

test("settled blocks are not parsed again, even beside footnotes", () => {
  const start = `${"A paragraph[^1].\n\n".repeat(50)}[^1]: Note\n\nLast\n`;
  const before = stream(start, 7);
  const parsed = vi.spyOn(parser, "parse");
  const after = stream(`${start}words that **arrive** now`, 3, before, start.length);
  expect(parsed.mock.calls.length).toBeGreaterThan(0);
  expect(parsed.mock.calls.filter(([source]) => !source.startsWith("Last"))).toEqual([]);
  expect(after.settled.filter((block, index) => block !== before.settled[index])).toEqual([]);
});

test("the parser's work on a 2,000-line code block grows with its length, not with the square", () => {
  const code = Array.from({ length: 2000 }, (_, line) => `const a${line} = [${line}];`).join("\n");
  const text = `Here:\n\`\`\`js\n${code}\n\`\`\``;
  const parsed = vi.spyOn(parser, "parse");
  expect(stream(text, 20).open.nodes).toMatchObject([{ type: "code", value: code }]);
  const characters = parsed.mock.calls.reduce((sum, [source]) => sum + source.length, 0);
  expect(characters).toBeLessThan(2 * text.length);
});

test("a text read as it arrives ends as the whole text parsed at once", () => {
  const bare = (nodes) =>
    JSON.stringify(nodes, (key, value) => (key === "position" ? undefined : value));
  const markup = (blocks) => renderToStaticMarkup(<Prose blocks={blocks} streaming={false} />);
  fc.assert(
    fc.property(texts, fc.integer({ min: 1, max: 9 }), (text, step) => {
      const streamed = readBlocks(text, false, stream(text, step));
      const blocks = [...streamed.settled, streamed.open];
      const source = text.replaceAll("\r\n", "\n");
      const nodes = parse(source);
      const crossLinks = flatten(nodes).filter((node) => "identifier" in node);

      expect(blocks.map((block) => block.source).join("")).toBe(source);
      expect(bare(blocks.flatMap((block) => block.nodes))).toBe(bare(nodes));
      expect(markup(streamed)).toBe(markup({ settled: [], open: { source, nodes, crossLinks } }));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("no text makes the parser give up, and its short cut through a fence changes nothing", () => {
  const contents = (nodes) => flatten(nodes).map(({ type, value }) => [type, value]);
  fc.assert(
    fc.property(texts, fc.constantFrom("", "```js\n"), (text, start) => {
      const source = start + text.replaceAll("\r\n", "\n");
      expect(contents(parse(source))).toEqual(contents(parser.parse(source).children));
    }),
    { seed: 1, numRuns: 500 },
  );
});
