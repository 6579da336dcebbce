import type { Source } from "./sources";

// Code is matched too, so that it is passed over. A fence may still be open.
const CODE_OR_CITATION =
  /^ *(`{3,}|~{3,})[\s\S]*?(?:^ *\1|$(?![\s\S]))|(`+)[^`\n]*(?:\2|$)|(?<!\\)[[【](\d{1,4}(?:, ?\d{1,4})*)[\]】](?![(]|: *http)/gm;

/** A model's text with each `[3]` that names a source made a link to it, and those sources. */
export function linkCitations(text: string, sources: Source[]): { text: string; cited: Source[] } {
  const cited: Source[] = [];
  if (sources.length === 0) return { text, cited };
  const linked = text.replace(
    CODE_OR_CITATION,
    (whole, _fence, _ticks, numbers: string | undefined) => {
      const named = numbers
        ?.split(",")
        .map((number) => sources.findLast((source) => source.number === Number(number)));
      if (!named?.every((source) => source !== undefined)) return whole;
      cited.push(...named);
      // The space keeps "!" before it from making an image.
      return named
        .map(
          ({ number, url }) =>
            `\u200a[${number}](<${url.replaceAll("|", "%7C")}> "Source ${number}")`,
        )
        .join("");
    },
  );
  return { text: linked, cited };
}
