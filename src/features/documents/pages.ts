const PAGE_LINE = /^\[Page (\d+)\]$/gm;

/** The text of a paged document. */
export function joinPages(pages: string[]): string {
  // A page that itself has such a line would seem to be two.
  const marked = pages.map(
    (page, index) => `[Page ${index + 1}]\n${page.replace(PAGE_LINE, "$& ")}`,
  );
  return marked.join("\n");
}

/** Where each page begins. */
export function pageStarts(content: string): number[] {
  return Array.from(content.matchAll(PAGE_LINE), ({ index }) => index);
}
