import fc from "fast-check";
import { renderToStaticMarkup } from "react-dom/server";
import { expect, test } from "vitest";
import { NO_BLOCKS, splitBlocks } from "@/markdown/blocks";
import { Markdown } from "@/markdown/markdown";

function html(text, streaming = false) {
  const markup = renderToStaticMarkup(<Markdown text={text} streaming={streaming} />);
  return markup
    .slice('<div class="markdown">'.length, -"</div>".length)
    .replaceAll(' dir="auto"', "");
}

test.for([
  ["Use List<Item> in <folder>", "<p>Use List&lt;Item&gt; in &lt;folder&gt;</p>"],
  [
    "<script>alert(1)</script> **b**",
    "<p>&lt;script&gt;alert(1)&lt;/script&gt; <strong>b</strong></p>",
  ],
  ["[x](javascript:alert(1)) [y](/api/auth/signout)", "<p>x y</p>"],
  ["**「締切」**は金曜です", "<p><strong>「締切」</strong>は金曜です</p>"],
  ["~5 to ~6, ~~old~~", "<p>~5 to ~6, <del>old</del></p>"],
])("%s", ([text, expected]) => {
  expect(html(text)).toBe(expected);
});

test("a table's cell may hold a line break, but not in its code", () => {
  expect(html("| a |\n| - |\n| x<br>y `<br>` |")).toContain(
    "<td>x\ny <code>&lt;br&gt;</code></td>",
  );
});

test("an image on another host is a link, not a request", () => {
  expect(html("![chart](https://example.com/a.png)")).toMatch(
    /^<p><a href="https:\/\/example.com\/a.png"(?!.*<img).*chart<\/a><\/p>$/,
  );
});

test.for([
  ["This is **bol", "<p>This is <strong>bol</strong></p>"],
  ["See [the docs](https://exam", "<p>See the docs</p>"],
])("while streaming, %s shows no marks", ([text, expected]) => {
  expect(html(text, true)).toBe(expected);
});

test("a text split as it arrives renders as the whole text does", () => {
  const line = fc.constantFrom(
    "",
    "",
    "",
    "Words *here*",
    "# Title",
    "- item",
    "  more",
    "1. one",
    "2. two",
    "> quote",
    "```js",
    "```",
    "    code",
    "---",
    "| a | b |",
    "|---|---|",
    "[a]: https://a.example",
    "[a]",
    "===",
  );
  fc.assert(
    fc.property(
      fc.array(line, { maxLength: 16, size: "max" }),
      fc.integer({ min: 1, max: 9 }),
      (lines, step) => {
        const text = lines.join("\n");
        let blocks = NO_BLOCKS;
        for (let end = step; end < text.length + step; end += step)
          blocks = splitBlocks(text.slice(0, end), blocks);
        const pieces = [...blocks.settled, blocks.open];
        expect(pieces.join("")).toBe(text);
        const tight = (markup) => markup.replaceAll(">\n<", "><");
        expect(tight(pieces.map((piece) => html(piece)).join(""))).toBe(tight(html(text)));
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});
