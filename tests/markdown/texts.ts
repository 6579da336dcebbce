import fc from "fast-check";

const PIECES = [
  ["", "", "", "", "", "Words *here*", "**open", "# Title", "> quote", "    code", "\tcode"],
  ["- item", "  more", "1. one", "2. two", "- [x] done", "-"],
  ["```js", "```", "~~~", "  ```", "````", "```mermaid"],
  ["| a | b |", "|---|---|", "| a | b |\n|:-|-:|\n| $x$ | [a] |"],
  ["===", "---", "Title\n===", "="],
  ["$$", "\\[", "\\]", "$$x^2$$", "So $$", "a^2 $$ b", "$4 and $2n$ \\(y\\)", "$$\na\n=\n\nb\n$$"],
  ["[a]: https://a.example", "[A]: https://b.example no", "[a]", "[text][a] ![b][a]", '"title"'],
  ["Noted[^1]", "Both[^n][^1]", "[^1]: One", "[^n]: See[^1] [a]", "> [^1]: Quoted"],
  ["| $P(A|B)$ | `a|b` |", "| $4 | $9 | c |", "| `a|b` | $|x|$ |\n|-|-|", "One\nTwo"],
  ["https://a.example/a。然后**好**", "见：www.a.example，然后", "> [!NOTE]", "> [!TIP] a"],
  ["\\begin{align}", "\\end{align}", "\\begin{cases} a \\end{cases} b", "\\(", "\\ce{H2O}"],
].flat();

export const texts = fc
  .tuple(
    fc.array(fc.constantFrom(...PIECES), { maxLength: 18, size: "max" }),
    fc.constantFrom("\n", "\r\n"),
  )
  .map(([lines, ending]) => lines.join("\n").replaceAll("\n", ending));
