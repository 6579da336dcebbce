import mermaid, { type MermaidConfig } from "mermaid";
import { definesMacro } from "@/markdown/maths/macros";
import { captureStyles } from "./capture-styles";
import { contrastLabels, diagramColours } from "./colours";

export interface Drawing {
  url: string;
  description: string;
  width: number;
  height: number;
}

const MAX_LENGTH = 20_000;
const MAX_EDGES = 300;
// An image cannot use the page's web font.
const FONT = "system-ui, sans-serif";
// Mermaid lays a diagram out in the page, where a picture in it would be requested.
const NAMES_A_PICTURE = /@\{[^}]*\bimg["']?\s*:|^\s*properties\b.*\bicon\b|:\s*url\(/im;
// Even the sanitiser's reading of these is reported as a breach of the content security policy.
const HAS_ACTIVE_HTML = /<(?:script|style)\b|<[a-z][^<>]*\son[a-z]+\s*=/i;

let queue: Promise<unknown> = Promise.resolve();
let lastId = 0;

/** Draws a diagram as an image, in which no script runs, no link works and nothing loads. */
export function draw(source: string, isDark: boolean, signal: AbortSignal): Promise<Drawing> {
  // Mermaid has one configuration for the whole page, so diagrams take turns.
  const drawing = queue.then(() => {
    signal.throwIfAborted();
    return drawNow(source, isDark);
  });
  queue = drawing.catch(() => {});
  return drawing;
}

function configure(isDark: boolean): void {
  const config: MermaidConfig = {
    startOnLoad: false,
    securityLevel: "strict",
    suppressErrorRendering: true,
    maxTextSize: MAX_LENGTH,
    maxEdges: MAX_EDGES,
    htmlLabels: false,
    dompurifyConfig: {
      ALLOWED_TAGS: ["b", "i", "em", "strong", "br", "sub", "sup"],
      ALLOWED_ATTR: [],
    },
    theme: "base",
    look: "classic",
    fontFamily: FONT,
    themeVariables: { ...diagramColours(isDark), fontFamily: FONT, fontSize: "15px" },
  };
  // A diagram may carry settings of its own, but none of these.
  const secure = [...Object.keys(config), "secure", "themeCSS", "altFontFamily"];
  mermaid.initialize({
    ...config,
    secure,
    sequence: { mirrorActors: false, actorMargin: 30 },
    gantt: { axisFormat: "%e %b" },
    // Without HTML labels, a state that is wider than its name has the name off centre.
    state: { minNodeWidth: 0 },
    flowchart: { minNodeWidth: 0 },
  });
}

async function drawNow(source: string, isDark: boolean): Promise<Drawing> {
  if (
    source.length > MAX_LENGTH ||
    NAMES_A_PICTURE.test(source) ||
    HAS_ACTIVE_HTML.test(source) ||
    definesMacro(source)
  )
    throw new Error("The diagram is too long, or holds a picture, active HTML or a macro.");
  configure(isDark);

  const bench = document.body.appendChild(document.createElement("div"));
  bench.inert = true;
  bench.style.cssText = "position:fixed;top:0;width:700px;opacity:0;font-feature-settings:normal";
  try {
    const { result, css } = await captureStyles(() =>
      mermaid.render(`diagram-${++lastId}`, source, bench),
    );
    return await toImage(result.svg, css);
  } finally {
    bench.remove();
  }
}

async function toImage(markup: string, css: string): Promise<Drawing> {
  const svg = new DOMParser().parseFromString(markup, "text/html").querySelector("svg");
  if (!svg) throw new Error("Mermaid drew nothing.");
  const { width, height } = svg.viewBox.baseVal;
  svg.setAttribute("width", String(width));
  svg.setAttribute("height", String(height));
  // Paper is white whatever the theme, and a dark diagram needs its own ground there.
  svg.style.backgroundColor = String(mermaid.mermaidAPI.getSiteConfig().themeVariables.background);
  contrastLabels(svg);

  const serializer = new XMLSerializer();
  const style = `<style>${serializer.serializeToString(new Text(css))}</style>`;
  const xml = serializer.serializeToString(svg).replace(/<\/svg>$/, (end) => style + end);
  const url = `data:image/svg+xml,${encodeURIComponent(xml)}`;
  await Object.assign(new Image(), { src: url }).decode();
  return { url, description: describe(svg), width: Math.ceil(width), height: Math.ceil(height) };
}

/** The title and description that the source gives, or else the labels. */
function describe(svg: SVGSVGElement): string {
  const texts = (selector: string) =>
    Array.from(svg.querySelectorAll(selector), (node) => node.textContent.trim()).filter(Boolean);
  const given = texts(":scope > title, :scope > desc");
  return `Diagram: ${(given.length > 0 ? given : texts("text")).join(", ")}`;
}
