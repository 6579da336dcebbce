import { renderToStaticMarkup } from "react-dom/server";
import { expect, test } from "vitest";
import { Markdown } from "@/markdown/markdown";
import { html, words } from "./html";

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

test("an image on another host is a link that names the host, not a request", () => {
  const image = "![chart](https://trusted.example@example.com/a.png)";
  expect(html(image)).toMatch(
    /^<p><a href="https:\/\/trusted.example@example.com\/a.png"(?!.*<img)/,
  );
  expect(words(image)).toBe("chart Open image on example.com");
});

test("an image inside a link, or at an unsafe address, is no link of its own", () => {
  expect(html("[![a](https://a.example/a.png)](https://b.example)").match(/href="[^"]*"/g)).toEqual(
    ['href="https://b.example"'],
  );
  expect(html("![a](javascript:alert(1)) [b][c]\n\n[c]: data:text/html,x")).not.toMatch(/<a |<img/);
});

test.for([
  [
    "Tea is $4 and cake is $9. Let $2n$ be even.",
    "<p>Tea is $4 and cake is $9. Let <tex>2n</tex> be even.</p>",
  ],
  ["$5 for `$x$` and `\\(y\\)`", "<p>$5 for <code>$x$</code> and <code>\\(y\\)</code></p>"],
  ["\\(a+b\\) and \\[k^3\\]", "<p><tex>a+b</tex> and <TEX>k^3</TEX></p>"],
  [
    "The $n$th of $a_1 * b_2 * c$ is $ x^2 $",
    "<p>The <tex>n</tex>th of <tex>a_1 * b_2 * c</tex> is <tex>x^2</tex></p>",
  ],
  ["$\\$5$ and \\$x\\$", "<p><tex>\\$5</tex> and $x$</p>"],
  ["See \\[1\\]", "<p>See [1]</p>"],
  ["$$\nA\n=\n- b\n$$", "<TEX>A\n=\n- b</TEX>"],
  ["\\[A\n=\nb\\]", "<TEX>A\n=\nb</TEX>"],
  ["So:\n\\[ A =\nb\\] as *said*", "<p>So:</p><TEX>A =\nb</TEX><p>as <em>said</em></p>"],
  ["So $$\nA\n=\nb\n$$\nDone", "<p>So</p><TEX>A\n=\nb</TEX><p>Done</p>"],
  ["> $$\n> a\n> =\n> $$", "<blockquote>\n<TEX>a\n=</TEX>\n</blockquote>"],
  ["Price: $$\n- Open late", "<p>Price: $$</p><ul>\n<li>Open late</li>\n</ul>"],
  ["```math\nx^2\n```", "<TEX>x^2</TEX>"],
])("maths in %j", ([text, expected]) => {
  expect(html(text)).toBe(expected);
});

test.for([
  "From $5-$10, or $20,000 and $30,000",
  "US$5 or CA$7",
  "Either 5 $ or 6 $",
  "Look in $HOME/$USER",
  "Rated $$ or $$$",
  "Use $$ for the id in pid_file",
  "It costs $5/month (about 5$)",
])("%s is prose", (text) => {
  expect(html(text)).toBe(`<p>${text}</p>`);
});

test("a formula that is never closed shows its source, and spares the next paragraph", () => {
  expect(words("echo $$ > a_b\n\n**Next**")).toBe("echo$$ &gt; a_bNext");
});

test("a table may rate prices in dollars", () => {
  expect(words("| a | b | c |\n|-|-|-|\n| Cafe | $$ | x_y |\n| Bar | $ | z |")).toBe(
    "abcCafe$$x_yBar$z",
  );
});

test("code keeps its dollars and brackets", () => {
  expect(words("```sh\necho $a$ \\[\n$$\n```")).toBe("shecho $a$ \\[\n$$");
});

test.for([false, true])("references reach across blocks (streaming: %s)", (streaming) => {
  const text = "A[^b] [site][S]\n\nB[^a][^b]\n\n[^a]: Ay\n\n[^b]: Bee\n\n[s]: https://s.example\n";
  const markup = html(text, streaming);
  expect(words(text, streaming)).toBe("A1 siteB21Bee Ay ");
  expect(markup).toContain('href="https://s.example"');
  const found = (pattern) => [...markup.matchAll(pattern)].map((match) => match[1]).sort();
  expect([...new Set(found(/href="#(.*?)"/g))]).toEqual(found(/ id="(.*?)"/g));
});

test("a reference that is never defined ends as it was written", () => {
  expect(html("A[^1] [b][c]")).toBe("<p>A[^1] [b][c]</p>");
});

test("two texts on a page share no footnote id", () => {
  const note = <Markdown text={"A[^1]\n\n[^1]: Note"} streaming={false} />;
  const page = renderToStaticMarkup(
    <main>
      {note}
      {note}
    </main>,
  );
  expect(new Set(page.match(/ id=".*?"/g)).size).toBe(4);
});

test("a block that is nested beyond reason shows its source, and the others render", () => {
  const deep = `${"+ ".repeat(300)}x`;
  expect(words(`**Before**\n\n${deep}\n\n**After**`)).toBe(`Beforetext${deep}After`);
});
