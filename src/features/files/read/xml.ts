import { decodeEntities } from "@/platform/text";

// Office's XML is searched as text, since a tree of a large sheet would not fit in memory.

/** Matches the elements of a name, with any prefix. They must not nest. */
export function elementPattern(name: string): RegExp {
  return new RegExp(
    String.raw`<(?:\w+:)?${name}(?=[\s/>])(?:"[^"]*"|'[^']*'|[^"'>])*?(?:/>|>.*?</(?:\w+:)?${name}>)`,
    "gs",
  );
}

export function elementsIn(xml: string | undefined, name: string): string[] {
  return xml?.match(elementPattern(name)) ?? [];
}

/** Of the element's own tag, with any prefix. */
export function attributeOf(element: string | undefined, name: string): string | undefined {
  const pattern = String.raw`^<(?:"[^"]*"|'[^']*'|[^"'>])*?\s(?:\w+:)?${name}=(["'])(.*?)\1`;
  const value = element?.match(pattern)?.[2];
  return value && decodeEntities(value);
}

/** The `val` of the first element of this name, which is how Word keeps a setting. */
export function settingIn(xml: string | undefined, name: string): string | undefined {
  return attributeOf(elementsIn(xml, name)[0], "val");
}

export function escapeXml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}
