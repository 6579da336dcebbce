import { parseHTML } from "linkedom";
import { lowered, numeral, raised } from "./notation";

const BLOCKS =
  "p, div, section, article, header, footer, nav, li, tr, pre, blockquote, br, dt, dd, figcaption, caption, h1, h2, h3, h4, h5, h6";
const STRUCK = 's, del, strike, [style*="line-through"]';

/** Noncharacters stand in for the white space that must outlast the collapsing of the rest. */
const KEPT = { " ": "\ufdd0", "\t": "\ufdd1", "\n": "\ufdd2" };

export function parseHtml(html: string): Document {
  return parseHTML(/<body/i.test(html) ? html : `<html><body>${html}</body></html>`).document;
}

/** What a reader would see, with whatever changes its meaning written out as in Markdown. */
export function textOfHtml(html: string, { withAddresses = false } = {}): string {
  const body = parseHtml(html).querySelector("body");
  const each = (selector: string) => [...(body?.querySelectorAll(selector) ?? [])];
  for (const unseen of each("script, style, template, title, [hidden]")) unseen.remove();
  for (const image of each("img[alt]")) {
    const alt = image.getAttribute("alt")?.trim();
    if (alt) image.replaceWith(`[Image: ${alt}]`);
  }
  for (const script of each("sup, sub").reverse())
    script.textContent = (script.localName === "sup" ? raised : lowered)(script.textContent ?? "");
  for (const struck of each(STRUCK)) surround(struck, "~~", "~~");
  if (withAddresses) for (const link of each("a[href]")) addAddress(link);
  for (const list of each("ol, ul, menu")) markItems(list);
  for (const pre of each("pre")) keepSpacing(pre);
  for (const cell of each("td, th")) {
    for (const block of cell.querySelectorAll(BLOCKS)) block.after(" ");
    cell.textContent = `${cell.textContent?.replace(/\s+/g, " ")}${cell.nextElementSibling ? " | " : ""}`;
  }
  for (const heading of each("h1, h2, h3, h4, h5, h6"))
    heading.prepend(`${"#".repeat(Number(heading.localName[1]))} `);
  for (const block of each(BLOCKS)) {
    block.before("\n");
    block.after("\n");
  }
  const collapsed = (body?.textContent ?? "")
    .replace(/[ \t\r]+/g, " ")
    .replace(/ ?\n[ \n]*/g, "\n")
    // An item's text stays on the line of its number.
    .replace(/\ufdd0[ \n](?!\ufdd0)/g, KEPT[" "])
    .trim();
  return Object.entries(KEPT).reduce(
    (text, [space, kept]) => text.replaceAll(kept, space),
    collapsed,
  );
}

/** Text whose spaces `textOfHtml` leaves as they are. */
export function withKeptSpacing(text: string): string {
  return Object.entries(KEPT).reduce(
    (result, [space, kept]) => result.replaceAll(space, kept),
    text,
  );
}

function surround(element: Element, before: string, after: string): void {
  if (!element.textContent?.trim()) return;
  element.prepend(before);
  element.append(after);
}

function addAddress(link: Element): void {
  const address = link.getAttribute("href")?.trim() ?? "";
  if (!/^(#|javascript:|data:|$)/i.test(address) && address !== link.textContent?.trim())
    surround(link, "[", `](${address})`);
}

const ORDERS: Record<string, string> = {
  a: "lowerLetter",
  A: "upperLetter",
  i: "lowerRoman",
  I: "upperRoman",
};

function markItems(list: Element): void {
  const items = [...list.children].filter(({ localName }) => localName === "li");
  let depth = 0;
  for (let outer = list.parentElement; outer; outer = outer.parentElement)
    if (/^(ol|ul|menu)$/.test(outer.localName)) depth++;
  const step = list.hasAttribute("reversed") ? -1 : 1;
  const numberIn = (element: Element, name: string, otherwise: number) =>
    Number(element.getAttribute(name)?.match(/-?\d+/)?.[0] ?? otherwise);
  let next = numberIn(list, "start", step > 0 ? 1 : items.length);
  for (const item of items) {
    const number = numberIn(item, "value", next);
    next = number + step;
    const order = ORDERS[list.getAttribute("type") ?? ""];
    const label = list.localName === "ol" ? `${numeral(number, order)}.` : "-";
    if (item.textContent?.trim()) item.prepend(withKeptSpacing(`${"  ".repeat(depth)}${label} `));
  }
}

function keepSpacing(pre: Element): void {
  for (const lineEnd of pre.querySelectorAll("br")) lineEnd.replaceWith("\n");
  for (const line of pre.querySelectorAll("div, p"))
    if (!line.textContent?.endsWith("\n")) line.append("\n");
  pre.textContent = withKeptSpacing((pre.textContent ?? "").replace(/^\n+/, "").trimEnd());
}
