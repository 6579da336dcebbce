import { expect, test } from "vitest";
import { html } from "./html";

function cells(text, tag = "td") {
  return Array.from(html(text).matchAll(new RegExp(`<${tag}>(.*?)</${tag}>`, "g")), (m) => m[1]);
}

test.for([
  ["| $P(A|B)$ | z |", "<tex>P(A|B)</tex>", "z"],
  ["| $|x|$ | $P(A | B)$ |", "<tex>|x|</tex>", "<tex>P(A | B)</tex>"],
  ["|\\(a|b\\)|$$|x|$$|", "<tex>a|b</tex>", "<TEX>|x|</TEX>"],
  ["| $\\|x\\|$ | $2|x|$ |", "<tex>\\|x\\|</tex>", "<tex>2|x|</tex>"],
  ["| `a|b` | `ls | wc` |", "<code>a|b</code>", "<code>ls | wc</code>"],
  ["| `||` | ``a`|b`` |", "<code>||</code>", "<code>a`|b</code>"],
  ["| `a\\|b` | c\\|d |", "<code>a|b</code>", "c|d"],
  ["`a|b`\t| z", "<code>a|b</code>", "z"],
  ["| $2 | n$ | z |", "<tex>2 | n</tex>", "z"],
  ["| $4 | $9 |", "$4", "$9"],
  ["|$4|$9|", "$4", "$9"],
  ["| $4 | 9$ |", "$4", "9$"],
  ["| $4 | $|x|$ |", "$4", "<tex>|x|</tex>"],
  ["| $$ | $$ |", "$$", "$$"],
  ["|$|$|", "$", "$"],
  ["|$HOME|$PATH|", "$HOME", "$PATH"],
  ["| Cost ($) | Tax ($) |", "Cost ($)", "Tax ($)"],
  ["| Ctrl+` | Cmd+` |", "Ctrl+`", "Cmd+`"],
])("the cells of %s", ([row, ...expected]) => {
  expect(cells(`| a | b |\n|-|-|\n${row}`)).toEqual(expected);
  expect(cells(`${row}\n|-|-|`, "th")).toEqual(expected);
  expect(cells(`> | a | b |\n> |-|-|\n> ${row}`)).toEqual(expected);
});

test("cells beyond the head's width join the last column", () => {
  expect(cells("| a | b |\n|-|-|\n| x | y | *z* | |")).toEqual(["x", "y | <em>z</em>"]);
});
