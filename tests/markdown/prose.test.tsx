import { expect, test } from "vitest";
import { plainText } from "@/markdown/plain-text";
import { html, words } from "./html";

test.for([
  ["Roses are red\nViolets are blue", "<p>Roses are red<br/>\nViolets are blue</p>"],
  ["**Name:** Ann\n**Age:** 3", "<p><strong>Name:</strong> Ann<br/>\n<strong>Age:</strong> 3</p>"],
  ["a  \nb\\\nc \n  *d\ne*", "<p>a<br/>\nb<br/>\nc<br/>\n<em>d<br/>\ne</em></p>"],
  ["- a\n  b", "<ul>\n<li>a<br/>\nb</li>\n</ul>"],
  ["So\n$$x^2$$\nholds", "<p>So<TEX>x^2</TEX>holds</p>"],
])("line breaks in %j", ([text, expected]) => {
  expect(html(text)).toBe(expected);
});

test.for([
  ["https://example.com/a。然后继续", "[https://example.com/a]。然后继续"],
  ["www.example.com。然后", "[http://www.example.com]。然后"],
  ["见：www.example.com，然后", "见：[http://www.example.com]，然后"],
  [
    "（https://a.example/x?y=1）和https://b.example！",
    "（[https://a.example/x?y=1]）和[https://b.example]！",
  ],
  ["https://a.example。**好**", "[https://a.example]。<strong>好</strong>"],
  ["**https://a.example/a**。然后", "<strong>[https://a.example/a]</strong>。然后"],
  ["https://a.example/ジョン・人々、次", "[https://a.example/ジョン・人々]、次"],
  [
    "<https://a.example/a。b> [x](https://a.example/（c）)",
    "[https://a.example/a。b] [https://a.example/（c）]",
  ],
])("the address in %s", ([text, expected]) => {
  const shown = html(text).replace(/<a href="(.*?)".*?<\/a>/g, (_, href) => `[${decodeURI(href)}]`);
  expect(shown).toBe(`<p>${expected}</p>`);
});

test.for(["Note", "Tip", "Important", "Warning", "Caution"])("an alert is labelled %s", (label) => {
  expect(html(`> [!${label.toUpperCase()}]\n> Mind **this**`)).toBe(
    `<blockquote data-alert="${label.toLowerCase()}">\n<p class="alert-label">${label}</p>\n<p>Mind <strong>this</strong></p>\n</blockquote>`,
  );
});

test.for(["> [!note] Mind", "> [!NOTE]  \n> Mind", "> [!NOTE]\n>\n> Mind"])(
  "%j is an alert",
  (text) => {
    expect(html(text)).toBe(html("> [!NOTE]\n> Mind"));
  },
);

test.for(["> [!OTHER]", "> See [!NOTE]", "[!NOTE]"])("%j is no alert", (text) => {
  expect(words(text)).toContain("[!");
});

test("a preview names an alert without its marks", () => {
  expect(plainText("> [!NOTE]\n> Mind")).toBe("NOTE:\nMind");
});

test("a preview names formulas and diagrams, and drops a task's box", () => {
  expect(plainText("$$\\int x\\,dx$$\n```mermaid\ngraph LR\n```\n- [x] done")).toBe(
    "(formula)\n(diagram)\ndone",
  );
});

test.for(["````", "~~~"])("a fence of %s holds a shorter or other one", (fence) => {
  const inner = "```bash\nls\n```\nDone";
  expect(words(`${fence}markdown\n${inner}\n${fence}`)).toBe(`markdown${inner}`);
});
