import type { Highlight } from "@/features/chats/summary";
import { oneLine } from "@/platform/text";
import { wordsOf } from "./words";

const LENGTH = 160;
const LEAD = 30;
const MAX_MATCHES = 500;

interface Match {
  term: string;
  start: number;
  end: number;
}

function matchesIn(text: string, terms: string[]): Match[] {
  const matches: Match[] = [];
  for (const { term: word, start, end } of wordsOf(text)) {
    const term = terms.find((term) => word.startsWith(term));
    if (!term) continue;
    // Where folding kept the length, only the part that was typed is marked.
    const length = word.length === end - start ? term.length : end - start;
    if (matches.push({ term, start, end: start + length }) >= MAX_MATCHES) break;
  }
  return matches;
}

/** The stretches of a text that match, with those that touch joined. */
export function highlightsIn(text: string, terms: string[]): Highlight[] {
  const highlights: Highlight[] = [];
  for (const { start, end } of matchesIn(text, terms)) {
    const last = highlights.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else highlights.push([start, end]);
  }
  return highlights;
}

/** The line of a text that holds the most of the terms; `undefined` if it holds none. */
export function snippetOf(source: string, terms: string[]): string | undefined {
  const text = oneLine(source).normalize("NFC");
  const matches = matchesIn(text, terms);
  const termsNear = ({ start }: Match) =>
    new Set(
      matches.flatMap((other) =>
        other.start >= start && other.end <= start + LENGTH - LEAD ? other.term : [],
      ),
    ).size;
  const [best] = matches
    .map((match) => ({ ...match, count: termsNear(match) }))
    .sort((a, b) => b.count - a.count);
  if (!best) return undefined;

  const earliest = Math.max(0, best.start - LEAD);
  const space = text.indexOf(" ", earliest);
  const start = earliest > 0 && space >= 0 && space < best.start ? space + 1 : earliest;
  const line = text.slice(start, start + LENGTH).replace(/\p{Surrogate}/gu, "");
  return `${start > 0 ? "…" : ""}${line}${start + LENGTH < text.length ? "…" : ""}`;
}
