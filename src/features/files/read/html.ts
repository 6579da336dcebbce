import { parseHTML } from "linkedom";

const BLOCKS =
  "p, div, section, article, header, footer, nav, li, tr, pre, blockquote, br, dt, dd, figcaption, caption, h1, h2, h3, h4, h5, h6";

export function isHtml(text: string): boolean {
  return /^\s*(<\?xml[^>]*>\s*|<!--[^>]*>\s*)*<(!doctype html|html)/i.test(text.slice(0, 4096));
}

export function parseHtml(html: string): Document {
  return parseHTML(/<body/i.test(html) ? html : `<html><body>${html}</body></html>`).document;
}

/** What a reader would see, with headings, lists and rows marked. */
export function textOfHtml(html: string): string {
  const body = parseHtml(html).querySelector("body");
  const each = (selector: string) => body?.querySelectorAll(selector) ?? [];
  for (const unseen of each("script, style, template, title, [hidden]")) unseen.remove();
  for (const cell of each("td, th")) {
    for (const block of cell.querySelectorAll(BLOCKS)) block.after(" ");
    cell.textContent = `${cell.textContent?.replace(/\s+/g, " ")}${cell.nextElementSibling ? " | " : ""}`;
  }
  for (const heading of each("h1, h2, h3, h4, h5, h6"))
    heading.prepend(`${"#".repeat(Number(heading.localName[1]))} `);
  for (const item of each("li")) item.prepend("- ");
  for (const block of each(BLOCKS)) {
    block.before("\n");
    block.after("\n");
  }
  return (body?.textContent ?? "")
    .replace(/[ \t\r]+/g, " ")
    .replace(/ ?\n[ \n]*/g, "\n")
    .trim();
}
