import fc from "fast-check";

export const SEEDED = { seed: 20_261_218, numRuns: 300 };

/** Short texts that are rich in what breaks things. */
export const awkwardText = fc.string({
  unit: fc.constantFrom(
    "a",
    "b ",
    " ",
    "\n",
    "\0",
    "\ud83d",
    "\ude00",
    "😀",
    "图",
    '"',
    "\\",
    "\\u0000",
    "<",
  ),
  maxLength: 12,
});

export const awkwardJson = fc.oneof(
  awkwardText,
  fc.jsonValue({ maxDepth: 2 }),
  fc.dictionary(awkwardText, awkwardText, { noNullPrototype: true }),
);

/** Pieces that add up to `text`, cut anywhere. */
export function piecesOf(text) {
  return fc.array(fc.nat(text.length), { maxLength: 12 }).map((cuts) => {
    const ends = [...cuts.sort((a, b) => a - b), text.length];
    return ends.map((end, index) => text.slice(ends[index - 1] ?? 0, end));
  });
}
