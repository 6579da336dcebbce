/** Fills for slices and branches, on which the page's ink can be read. */
const LIGHT_SERIES = ["#a9dbd1", "#f3cf9f", "#b7d0f0", "#efbcd0", "#cfc3ee", "#c5dfa8"];
const DARK_SERIES = ["#1f5f56", "#73501f", "#2c507d", "#75354f", "#504180", "#425c27"];

/** Any CSS colour as `rgb()`. */
function resolve(colour: string): string {
  const probe = document.body.appendChild(document.createElement("span"));
  probe.style.color = colour;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

function channelsOf(rgb: string): number[] {
  return Array.from(rgb.match(/[\d.]+/g) ?? [], Number);
}

/** Mermaid derives shades from its colours and splits lists of them at commas, so it needs plain hex. */
function token(name: string): string {
  const channels = channelsOf(resolve(`var(--color-${name})`));
  return `#${channels.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
}

/** Models pick fills with a white page in mind, so a label on one takes its colour from the fill. */
export function contrastLabels(svg: SVGSVGElement): void {
  for (const node of svg.querySelectorAll(".node, .cluster")) {
    const shape = node.querySelector<SVGElement>(
      ":is(rect, path, polygon, circle, ellipse)[style*=fill]",
    );
    if (!shape || !CSS.supports("color", shape.style.fill)) continue;
    const [red = 0, green = 0, blue = 0, alpha = 1] = channelsOf(resolve(shape.style.fill));
    if (alpha < 0.5) continue;
    const isLight = 0.299 * red + 0.587 * green + 0.114 * blue > 140;
    for (const label of node.querySelectorAll<SVGElement>("text, tspan"))
      label.style.setProperty("fill", isLight ? "black" : "white", "important");
  }
}

/** The page's colours as Mermaid's theme variables. */
export function diagramColours(isDark: boolean) {
  const [raised, quiet, ink, muted, accent] = ["raised", "quiet", "ink", "muted", "accent"].map(
    token,
  );
  const series = isDark ? DARK_SERIES : LIGHT_SERIES;
  const numbered = [...series, ...series].flatMap((fill, index) => [
    [`pie${index + 1}`, fill],
    [`cScale${index}`, fill],
    [`cScaleLabel${index}`, ink],
    [`git${index}`, fill],
    [`gitBranchLabel${index}`, ink],
  ]);
  return {
    ...Object.fromEntries(numbered),
    darkMode: isDark,
    background: raised,
    primaryColor: quiet,
    primaryTextColor: ink,
    primaryBorderColor: accent,
    secondaryColor: series[0],
    secondaryTextColor: ink,
    tertiaryColor: raised,
    tertiaryTextColor: ink,
    tertiaryBorderColor: muted,
    textColor: ink,
    lineColor: muted,
    edgeLabelBackground: raised,
    noteBkgColor: series[1],
    noteTextColor: ink,
    noteBorderColor: series[1],
    rowOdd: raised,
    rowEven: quiet,
    doneTaskBkgColor: quiet,
    activeTaskBkgColor: series[0],
    critBkgColor: series[3],
    pieOpacity: "1",
    pieStrokeColor: raised,
    pieOuterStrokeColor: raised,
    useGradient: false,
    dropShadow: "none",
    xyChart: {
      backgroundColor: raised,
      plotColorPalette: [series[0], ink, ...series.slice(1)].join(),
    },
  };
}
