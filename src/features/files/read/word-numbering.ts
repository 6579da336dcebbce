import { numeral } from "./notation";
import { attributeOf, elementsIn, settingIn } from "./xml";

const MAX_DEPTH = 9;

interface Level {
  start: number;
  format?: string;
  /** Such as `%1.%2`, where each number stands for the count at that depth. */
  pattern: string;
  /** Writes the counts above it in digits, whatever their own formats. */
  isLegal: boolean;
  style?: string;
}

interface List {
  levels: Level[];
  /** Shared by the lists of one definition, which continue each other. */
  counts: number[];
  /** The depths that start again where the list is first used. */
  restarts: Set<number>;
}

const byAttribute = (elements: string[], name: string) =>
  new Map(elements.map((element) => [attributeOf(element, name), element]));

function listsIn(numbering: string | undefined): Map<string | undefined, List> {
  const definitions = elementsIn(numbering, "abstractNum").map((xml) => ({
    id: attributeOf(xml, "abstractNumId"),
    name: settingIn(xml, "styleLink"),
    link: settingIn(xml, "numStyleLink"),
    levels: byAttribute(elementsIn(xml, "lvl"), "ilvl"),
    counts: [],
  }));
  return new Map(
    elementsIn(numbering, "num").map((num) => {
      const wanted = settingIn(num, "abstractNumId");
      const own = definitions.find(({ id }) => id === wanted);
      const definition = definitions.find(({ name }) => name && name === own?.link) ?? own;
      const overrides = byAttribute(elementsIn(num, "lvlOverride"), "ilvl");
      const restarts = new Set<number>();
      const levels = Array.from({ length: MAX_DEPTH }, (_, depth) => {
        const override = overrides.get(String(depth));
        const level = elementsIn(override, "lvl")[0] ?? definition?.levels.get(String(depth));
        const restart = settingIn(override, "startOverride");
        if (restart) restarts.add(depth);
        return {
          start: Number(restart ?? settingIn(level, "start") ?? 1),
          format: settingIn(level, "numFmt"),
          pattern: settingIn(level, "lvlText") ?? `%${depth + 1}.`,
          isLegal: elementsIn(level, "isLgl").length > 0,
          style: settingIn(level, "pStyle"),
        };
      });
      return [attributeOf(num, "numId"), { levels, restarts, counts: definition?.counts ?? [] }];
    }),
  );
}

/** Given each paragraph's properties in turn, tells the number or bullet that Word puts before it. */
export function labeller(
  numbering: string | undefined,
  stylesXml: string | undefined,
): (properties: string) => string {
  const lists = listsIn(numbering);
  const styles = byAttribute(elementsIn(stylesXml, "style"), "styleId");
  return (properties) => {
    const style = settingIn(properties, "pStyle");
    const sources = new Set([properties]);
    let inherited = style && styles.get(style);
    for (
      ;
      inherited && !sources.has(inherited);
      inherited = styles.get(settingIn(inherited, "basedOn"))
    )
      sources.add(inherited);
    const settings = [...sources].join("");
    const list = lists.get(settingIn(settings, "numId"));
    if (!list || elementsIn(properties, "del").length > 0) return "";

    const { levels, counts, restarts } = list;
    const ofStyle = Math.max(
      0,
      levels.findIndex((level) => style && level.style === style),
    );
    const depth = Number(settingIn(settings, "ilvl") ?? ofStyle);
    const level = levels[depth];
    if (!level) return "";
    const previous = restarts.delete(depth) ? undefined : counts[depth];
    for (const [above, { start }] of levels.slice(0, depth).entries()) counts[above] ??= start;
    counts.splice(depth, MAX_DEPTH, previous === undefined ? level.start : previous + 1);

    if (level.format === "bullet") return `${"  ".repeat(depth)}-`;
    return level.pattern.replace(/%(\d)/g, (_, place: string) => {
      const at = Number(place) - 1;
      return numeral(counts[at] ?? 1, level.isLegal ? "decimal" : levels[at]?.format);
    });
  };
}
