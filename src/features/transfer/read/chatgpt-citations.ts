import { asFields, asList, asRecords, asText, type Fields } from "./fields";
import { citation, distinct, link, sourceList } from "./markdown";

const MAX_LINKS = 20;

const MARKER = new RegExp(
  [
    "\uE200[^\uE200\uE201]*\uE201",
    // A span that was cut short when its reply was stopped.
    "\uE200[\\w\uE202]*",
    "[\uE201-\uE206]",
    "【[^【】†\\n]{0,40}†[^【】\\n]{0,200}】",
    ":contentReference\\[oaicite:\\d+\\]\\{index=\\d+\\}",
  ]
    .map((pattern) => `(?:${pattern})`)
    .join("|"),
  "g",
);

/** Turns the markers in a reply into links or words, and removes those that stand for neither. */
export function resolveCitations(reply: string, metadata: Fields): string {
  const references = asRecords(metadata.content_references);
  const byMarker = new Map(references.map((each) => [each.matched_text, each]));
  const byOffset = new Map(asRecords(metadata.citations).map((each) => [each.start_ix, each]));
  const rendered = new Map<string, string>();
  let resolved = "";
  let at = 0;
  let codePoints = 0;

  for (const { 0: marker, index } of reply.matchAll(MARKER)) {
    const before = reply.slice(at, index);
    codePoints += countCodePoints(before);
    let shown = rendered.get(marker) ?? render(marker, byMarker.get(marker) ?? {});
    rendered.set(marker, shown);
    if (!shown && marker.startsWith("【")) {
      // Offsets count code points in some exports and UTF-16 units in others.
      const cited = asFields((byOffset.get(codePoints) ?? byOffset.get(index))?.metadata);
      shown = citation([linkTo(cited)]);
    }
    const isDropped = !shown && marker.length > 1;
    const needsSpace = shown.startsWith("([") && index > 0 && /\S/.test(reply.charAt(index - 1));
    const endsPhrase = /^[\s.,;:!?]?$/.test(reply.charAt(index + marker.length));
    resolved += isDropped && endsPhrase ? before.replace(/ $/, "") : before;
    resolved += needsSpace ? ` ${shown}` : shown;
    codePoints += countCodePoints(marker);
    at = index + marker.length;
  }
  resolved += reply.slice(at);

  const sources = unlinkedSources(references, resolved);
  return sources && resolved.trim() ? `${resolved.trimEnd()}\n\n${sources}` : resolved;
}

function render(marker: string, reference: Fields): string {
  if (marker.length === 1) return "";
  const [kind = "", first = "", second] = marker.replace(/[\uE200\uE201]/g, "").split("\uE202");
  if (kind.endsWith("entity")) return entityName(first) ?? asText(reference.name) ?? "";
  if (kind === "image_group" || kind === "i") return "";
  const targets = targetsOf(reference);
  if (kind === "url" || kind === "video") {
    return link(second, first) ?? link(targets[0]?.url, first) ?? (second ? first : "");
  }
  if (kind === "navlist") {
    const links = distinct(targets.map(({ url, title }) => link(url, asText(title))));
    return links.map((each) => `- ${each}`).join("\n");
  }
  return citation(targets.map(linkTo));
}

function targetsOf(reference: Fields): Fields[] {
  const listed = [reference, asFields(reference.item), ...asRecords(reference.items)]
    .flatMap((item) => [item, ...asRecords(item.supporting_websites)])
    .filter(({ url }) => asText(url));
  if (listed.length > 0) return listed.slice(0, MAX_LINKS);
  const alt = asText(reference.alt) ?? "";
  return [...alt.matchAll(/(?<!!)\[([^[\]]{0,300})\]\(([^\s()]{1,2048})\)/g)]
    .slice(0, MAX_LINKS)
    .map(([, title, url]) => ({ title, url }));
}

function linkTo({ url, attribution, title }: Fields): string | undefined {
  return link(url, asText(attribution) ?? asText(title));
}

function entityName(payload: string): string | undefined {
  try {
    return asText(asList(JSON.parse(payload))[1]);
  } catch {
    return undefined;
  }
}

/** The sources that ChatGPT listed under the reply without citing them in it. */
function unlinkedSources(references: Fields[], reply: string): string {
  const footnote = references.find(({ type }) => type === "sources_footnote");
  const sources = asRecords(footnote?.sources).slice(0, MAX_LINKS);
  return sourceList(sources.filter(({ url }) => !reply.includes(asText(url) ?? "")).map(linkTo));
}

function countCodePoints(text: string): number {
  return text.length - (text.match(/[\u{10000}-\u{10FFFF}]/gu)?.length ?? 0);
}
