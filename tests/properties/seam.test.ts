import fc from "fast-check";
import { expect, test } from "vitest";
import { ThinkingSplitter } from "@/features/models/inline-thinking";
import { cueOf, Seam } from "@/features/replies/seam";
import { piecesOf, SEEDED } from "./arbitraries";

function joined(shown, pieces) {
  const seam = new Seam(shown);
  return shown + pieces.map((piece) => seam.take(piece)).join("") + seam.end();
}

test.for([
  ["It is very inter", "It is very interesting.", "It is very interesting."],
  ["It is very inter", "interesting.", "It is very interesting."],
  ["We looked at the", " theory of it", "We looked at the theory of it"],
  ["We looked at the", "map of it", "We looked at the map of it"],
  ["We looked at the ", " map", "We looked at the map"],
  ["One two three", "…two three four", "One two three four"],
  ["six seven thirtee", '"six seven thirteen', "six seven thirteen"],
  ["six seven thirtee", "Six seven thirteen", "six seven thirteen"],
  ["six seven thirtee", "Sure, continuing: six seven thirteen", "six seven thirteen"],
  ["That was the first part.", "Now the second.", "That was the first part. Now the second."],
  ["The end.\n\n", "The end.\n\nNext", "The end.\n\nNext"],
  ["It costs 12", "50 euros", "It costs 1250 euros"],
  ["明天去图书", "图书馆还书", "明天去图书馆还书"],
  ["Hello \ud83d", "Hello 😀!", "Hello 😀!"],
  ["```js\nconst a = get", "```js\nconst a = getAll();", "```js\nconst a = getAll();"],
  ["```js\nrun();\n", "```\nDone", "```js\nrun();\n```\nDone"],
  ["Some **bold**", "**bold** more", "Some **bold** more"],
  ["All of it was said.", "All of it was said.", "All of it was said."],
])("%j and then %j", ([shown, next, expected]) => {
  expect([joined(shown, [next]), joined(shown, next.split(""))]).toEqual([expected, expected]);
});

test("wherever a text breaks, a model that repeats the cue, more, or all of it gives the text once", () => {
  const text = fc
    .array(fc.constantFrom(" ", " ", ". ", ",\n", "\n\n", " 😀", "图"), {
      minLength: 2,
      maxLength: 60,
    })
    .map((gaps) => gaps.map((gap, index) => `w${index}x${gap}`).join(""));
  const cases = fc
    .tuple(text, fc.nat(), fc.nat(), fc.constantFrom("cue", "more", "all"))
    .chain(([whole, cut, more, how]) => {
      const shown = whole.slice(0, 1 + (cut % whole.length));
      const cueAt = shown.lastIndexOf(cueOf(shown));
      const from = {
        cue: cueAt,
        more: Math.max(0, whole.lastIndexOf("w", more % (cueAt + 1))),
        all: 0,
      }[how];
      return fc.tuple(fc.constant(whole), fc.constant(shown), piecesOf(whole.slice(from)));
    });
  fc.assert(
    fc.property(cases, ([whole, shown, pieces]) => {
      expect(joined(shown, pieces)).toBe(whole);
    }),
    { ...SEEDED, numRuns: 2000 },
  );
});

test("inline thinking is split the same however its text is cut", () => {
  function split(pieces) {
    const splitter = new ThinkingSplitter();
    const deltas = pieces.map((delta) => ({ type: "text-delta", id: "t", delta }));
    const said = { "text-delta": "", "reasoning-delta": "" };
    for (const part of [
      { type: "text-start", id: "t" },
      ...deltas,
      { type: "text-end", id: "t" },
    ].flatMap((part) => splitter.take(part))) {
      if (part.type === "custom") said["text-delta"] = "";
      if (part.type in said) said[part.type] += part.delta;
    }
    return said;
  }
  const text = fc.string({
    unit: fc.constantFrom("<think>", "</think>", "</thought>", "<", "a", " ", "\n", "`"),
  });
  fc.assert(
    fc.property(text.chain(piecesOf), (pieces) => {
      expect(split(pieces)).toEqual(split([pieces.join("")]));
    }),
    { ...SEEDED, numRuns: 2000 },
  );
});
