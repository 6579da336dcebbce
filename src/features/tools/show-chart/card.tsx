import { Table2 } from "lucide-react";
import type { ToolCard } from "@/features/tools/card";
import { FoldedCard } from "@/features/tools/folded-card";
import { Legend } from "@/ui/chart/legend";
import { AxisPlot, PiePlot } from "@/ui/chart/plots";
import type { Chart } from "./tool";

const exact = (value: number | undefined) =>
  value?.toLocaleString("en", { maximumSignificantDigits: 15 });

export const chartCard: ToolCard<unknown, Chart> = {
  activity: "Drawing a chart",
  Result({ input: chart }) {
    const { type, title, labels, series } = chart;
    const slices = series[0]?.values ?? [];
    const total = slices.reduce((sum, value) => sum + value, 0);
    const legend =
      type === "pie"
        ? labels.map(
            (label, at) => `${label} ${Number((((slices[at] ?? 0) / total) * 100).toFixed(1))}%`,
          )
        : series.map(({ name }) => name);
    return (
      <figure aria-label={`${type} chart: ${title}`} className="card space-y-4 p-4 text-sm">
        <p dir="auto" className="wrap-anywhere pb-1 font-medium">
          {title}
        </p>
        {type === "pie" ? <PiePlot values={slices} /> : <AxisPlot {...chart} type={type} />}
        <Legend names={legend} />
        <FoldedCard icon={Table2} line="Data">
          <Data {...chart} />
        </FoldedCard>
      </figure>
    );
  },
};

function Data({ title, labels, series }: Chart) {
  const columns = [...series.entries()];
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it
    <div tabIndex={0} className="max-h-72 overflow-auto">
      <table
        aria-label={title}
        className="w-full text-end text-ink tabular-nums [&_:is(td,th)]:px-2 [&_:is(td,th)]:py-1.5"
      >
        <thead>
          <tr>
            <td />
            {columns.map(([place, { name }]) => (
              <th key={place} scope="col" className="text-end font-medium">
                {name || "Value"}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...labels.entries()].map(([at, label]) => (
            <tr key={at} className="border-t">
              <th scope="row" className="text-start font-normal">
                {label || at + 1}
              </th>
              {columns.map(([place, { values }]) => (
                <td key={place}>{exact(values[at])}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
