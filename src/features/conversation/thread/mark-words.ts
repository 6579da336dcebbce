import { highlightsIn } from "@/features/chats/search/snippet";
import { termsOf } from "@/features/chats/search/words";

/** Marks a search's words in a message, and brings the first into view if it is not. */
export function markWords(message: Element, query: string): void {
  const terms = termsOf(query);
  const ranges: Range[] = [];
  const walker = document.createTreeWalker(message, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    if (node.parentElement?.closest("button, details, .sr-only")) continue;
    for (const [start, end] of highlightsIn(node.textContent ?? "", terms)) {
      const range = new Range();
      range.setStart(node, start);
      range.setEnd(node, end);
      ranges.push(range);
    }
  }
  CSS.highlights?.set("found", new Highlight(...ranges));

  const scroller = message.closest("[data-scroller]");
  const [word, view] = [ranges[0]?.getBoundingClientRect(), scroller?.getBoundingClientRect()];
  if (word && view && word.bottom > view.bottom)
    scroller?.scrollBy(0, word.top - view.top - view.height / 3);
}
