import { expect, test } from "vitest";
import { typeset } from "@/markdown/maths/typeset";
import { html, words } from "./html";

test.for(["align", "align*", "equation", "gather", "cases", "matrix", "pmatrix", "Bmatrix"])(
  "a bare %s is display maths",
  (name) => {
    const tex = `\\begin{${name}}\na\n=\n- b\n\\end{${name}}`;
    expect(html(`So\n${tex}\nDone`)).toBe(`<p>So</p><TEX>${tex}</TEX><p>Done</p>`);
    expect(typeset(tex, true)).toContain("katex-display");
  },
);

const A = "\\begin{matrix} a \\end{matrix}";

test.for([
  [`${A} as *said*`, `<TEX>${A}</TEX><p>as <em>said</em></p>`],
  [`${A} ${A} = 0`, `<TEX>${A} ${A} = 0</TEX>`],
  [`\\begin{matrix}\n${A}\n\\end{matrix}`, `<TEX>\\begin{matrix}\n${A}\n\\end{matrix}</TEX>`],
  [`$$\n${A}\n$$`, `<TEX>${A}</TEX>`],
  [`So \\(\n${A}\n\\)`, `<p>So <tex>${A}</tex></p>`],
  [`$$AB\n${A}$$`, `<p><TEX>AB\n${A}</TEX></p>`],
  ["\\begin{document}", "<p>\\begin{document}</p>"],
  ["Use \\begin{align} here", "<p>Use \\begin{align} here</p>"],
  ["\\ce{H2O} and \\ce{SO4^{2-}}", "<p><tex>\\ce{H2O}</tex> and <tex>\\ce{SO4^{2-}}</tex></p>"],
  ["$\\ce{H2O}$ or `\\ce{H2O}`", "<p><tex>\\ce{H2O}</tex> or <code>\\ce{H2O}</code></p>"],
])("TeX in %j", ([text, expected]) => {
  expect(html(text)).toBe(expected);
});

test("an environment that never ends shows its source", () => {
  expect(words("\\begin{align}\na")).toBe("\\begin{align}\na");
});

test.for([
  "\\ce{H2O}",
  "\\pu{123 kJ/mol}",
  "\\ce{2KMnO4 + 16HCl ->[\\Delta] 2KCl + 2MnCl2 + 8H2O + 5Cl2 ^ <=> SO4^{2-} (aq)}",
])("%s is typeset", (tex) => {
  expect(typeset(tex, false)).toContain('class="katex"');
});
