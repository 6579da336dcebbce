import type { Construct } from "micromark-util-types";
import type { Processor } from "unified";

/** Replaces the named constructs that earlier plugins have added to the parser. */
export function replaceConstructs(
  processor: Processor,
  kind: "flow" | "text",
  names: string[],
  replace: (construct: Construct) => Construct,
): void {
  const data = processor.data();
  data.micromarkExtensions = data.micromarkExtensions?.map((extension) => {
    const entries = Object.entries(extension[kind] ?? {}).map(([code, constructs]) => [
      code,
      [constructs ?? []].flat().map((one) => (names.includes(one.name ?? "") ? replace(one) : one)),
    ]);
    return { ...extension, [kind]: Object.fromEntries(entries) };
  });
}
