import { ticksFor } from "./scale";

// Marks are SVG that stretches, and text is HTML that does not, so a chart is legible at any width.

const SHORT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 6 });
const PLAIN = new Intl.NumberFormat("en", { maximumSignificantDigits: 12 });
/** Side by side, and on end. */
const MAX_LABELS = 6;
const MAX_UPRIGHT_LABELS = 20;

export function colourOf(index: number): string {
  return `var(--color-chart-${(index % 6) + 1})`;
}

interface Plot {
  /** A stack is bars on top of one another, through time. */
  type: "bar" | "line" | "stack";
  labels: string[];
  /** Where a value is missing, nothing is drawn. */
  series: { values: (number | null)[] }[];
}

export function AxisPlot({ type, labels, series }: Plot) {
  /** Where the bar of the series at this place begins. */
  const baseOf = (place: number, at: number) =>
    type === "stack"
      ? series.slice(0, place).reduce((sum, { values }) => sum + (values[at] ?? 0), 0)
      : 0;
  const tops = series.flatMap(({ values }, place) =>
    values.flatMap((value, at) => (value === null ? [] : baseOf(place, at) + value)),
  );
  const ticks = ticksFor(tops.length > 0 ? tops : [0], type !== "line");
  const [low = 0, high = 1] = [ticks[0], ticks.at(-1)];
  const y = (value: number) => ((high - value) / (high - low)) * 100;
  // A line runs through time, where some labels can stand for all. Each bar needs its own.
  const isUpright = type === "bar" && labels.length > MAX_LABELS;
  const every = Math.ceil(labels.length / (isUpright ? MAX_UPRIGHT_LABELS : MAX_LABELS));
  const isCrowded = type === "stack" && every > 1;
  const format = Math.max(high, -low) < 10_000 || high - low < Math.abs(high) / 100 ? PLAIN : SHORT;
  const barWidth = 0.76 / (type === "stack" ? 1 : series.length);

  return (
    <div
      aria-hidden
      dir="ltr"
      className="grid grid-cols-[auto_minmax(0,1fr)] gap-2 text-muted text-xs tabular-nums"
    >
      <div className="-my-2 flex flex-col-reverse justify-between text-end">
        {ticks.map((tick) => (
          <span key={tick}>{format.format(tick)}</span>
        ))}
      </div>
      <svg
        aria-hidden="true"
        viewBox={`0 0 ${labels.length} 100`}
        preserveAspectRatio="none"
        className="h-52 w-full overflow-visible **:[vector-effect:non-scaling-stroke]"
      >
        {ticks.map((tick) => (
          <path
            key={tick}
            d={`M0 ${y(tick)}H${labels.length}`}
            className={tick === 0 ? "stroke-line-strong" : "stroke-line"}
          />
        ))}
        {series.map(({ values }, place) => {
          const colour = colourOf(place);
          const known = values.flatMap((value, at) => (value === null ? [] : { value, at }));
          const bars = known.map(({ value, at }) => {
            const base = baseOf(place, at);
            const left = at + 0.12 + (type === "stack" ? 0 : place * barWidth);
            return `M${left} ${y(base)}V${y(base + value)}h${barWidth * 0.92}V${y(base)}z`;
          });
          const points = known.map(({ value, at }) => `${at + 0.5} ${y(value)}`);
          if (type !== "line") return <path key={colour} d={bars.join("")} fill={colour} />;
          if (points.length === 0) return null;
          return (
            <g
              key={colour}
              fill="none"
              stroke={colour}
              strokeLinecap="round"
              strokeLinejoin="round"
            >
              <path d={`M${points.join("L")}`} strokeWidth={2} />
              {points.length <= 30 && (
                <path d={points.map((point) => `M${point}h0`).join("")} strokeWidth={7} />
              )}
            </g>
          );
        })}
      </svg>
      <div className={`@container relative col-start-2 ${isUpright ? "h-20" : "h-4"}`}>
        {[...labels.entries()]
          .filter(([at]) => at % every === 0)
          .map(([at, label]) => (
            <bdi
              key={at}
              style={{
                left: `${((at + 0.5) / labels.length) * 100}%`,
                maxWidth: isUpright || isCrowded ? undefined : `${(every / labels.length) * 96}%`,
              }}
              className={`absolute -translate-x-1/2 truncate ${isUpright ? "max-h-20 rotate-180 [writing-mode:vertical-rl]" : isCrowded ? "@max-xs:even:hidden" : ""}`}
            >
              {label}
            </bdi>
          ))}
      </div>
    </div>
  );
}

export function PiePlot({ values }: { values: number[] }) {
  const sum = (some: number[]) => some.reduce((total, value) => total + value, 0);
  return (
    <svg aria-hidden="true" viewBox="0 0 100 100" className="mx-auto size-48 -rotate-90">
      {values.map((value, at) => (
        <circle
          key={colourOf(at)}
          cx={50}
          cy={50}
          r={36}
          fill="none"
          stroke={colourOf(at)}
          strokeWidth={26}
          pathLength={100}
          strokeDasharray={`${(value / sum(values)) * 100} 100`}
          strokeDashoffset={(-sum(values.slice(0, at)) / sum(values)) * 100}
        />
      ))}
    </svg>
  );
}
