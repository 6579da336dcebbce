/** Markdown without its most visible marks, for a one-line preview. Not exact, and never rendered as markup. */
export function plainText(markdown: string): string {
  return markdown
    .replace(/^```mermaid\n[^`]*```/gm, "(diagram)")
    .replace(/\$\$[^$]+\$\$/g, "(formula)")
    .replace(/^\s*(```|~~~|\|?[\s:|-]{3,}$).*/gm, "")
    .replace(/^\s*(#{1,6}|>|[-*+]|\d+\.) (\[[ x]\] )?/gm, "")
    .replace(/^\[!(note|tip|important|warning|caution)\]/gim, "$1:")
    .replace(/!?\[([^\]]*)\]\([^)]*\)/g, "$1")
    .replace(/\\([^\w\s])|\*\*|`|\|/g, "$1");
}
