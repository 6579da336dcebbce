import { renderToStaticMarkup } from "react-dom/server";
import { Markdown } from "@/markdown/markdown";

/** The markup of a text. A formula, which only a browser typesets, is `<tex>` or `<TEX>` for a display. */
export function html(text, streaming = false) {
  return renderToStaticMarkup(<Markdown text={text} streaming={streaming} />)
    .slice('<div class="markdown">'.length, -"</div>".length)
    .replaceAll(' dir="auto"', "")
    .replace(
      /<span dir="ltr" class="formula([^"]*)"><span[^>]*>(.*?)<\/span><\/span>/gs,
      (_, kind, tex) => (kind.includes("display") ? `<TEX>${tex}</TEX>` : `<tex>${tex}</tex>`),
    );
}

/** What a reader sees of it, without the formulas. */
export function words(text, streaming = false) {
  return html(text, streaming).replace(/<tex>.*?<\/tex>|<[^>]*>/gis, "");
}

export function prefixes(text) {
  return Array.from(text, (_, index) => text.slice(0, index + 1));
}
