"use client";

import { useState } from "react";
import type { Report, Totals } from "@/features/usage/report";
import { Legend } from "@/ui/chart/legend";
import { AxisPlot } from "@/ui/chart/plots";
import { MEASURES, type Measure } from "./measures";

/** As many as there are colours. */
const MAX_SERIES = 6;

const DAY = new Intl.DateTimeFormat("en-GB", { timeZone: "UTC", day: "numeric", month: "short" });

const CAPTIONS: Record<Measure["value"], string> = {
  spend: "US dollars a day",
  requests: "Model calls a day",
  tokens: "Tokens a day, in and out",
  speed: "Median milliseconds to the first token",
};

/** The totals, each of which is also the switch that charts it by day and model. */
export function DailyChart({ days, totals, byModel, byDay, byDayAndModel }: Report) {
  const [measure, setMeasure] = useState(MEASURES.find(({ of }) => of(totals)) ?? MEASURES[0]);
  const ranked = byModel.toSorted((a, b) =>
    measure.idle === null ? b.requests - a.requests : (measure.of(b) ?? 0) - (measure.of(a) ?? 0),
  );
  const models = ranked.slice(0, ranked.length > MAX_SERIES ? MAX_SERIES - 1 : undefined);
  const valuesOf = (rows: (Totals & { day: string })[]) => {
    const values = new Map(rows.map((row) => [row.day, measure.of(row)]));
    return days.map((day) => values.get(day) ?? measure.idle);
  };
  const series = models.map(({ model, provider }) => ({
    name:
      byModel.filter((each) => each.model === model).length > 1 ? `${provider}:${model}` : model,
    values: valuesOf(
      byDayAndModel.filter((row) => row.model === model && row.provider === provider),
    ),
  }));
  if (models.length < ranked.length) {
    // Medians do not add up, so the last line is that of all models.
    const all = valuesOf(byDay);
    const rest = all.map((value, at) =>
      Math.max(
        0,
        series.reduce((left, { values }) => left - (values[at] ?? 0), value ?? 0),
      ),
    );
    series.push(
      measure.idle === null
        ? { name: "All models", values: all }
        : { name: "Others", values: rest },
    );
  }

  return (
    <div className="card overflow-hidden">
      <div
        role="radiogroup"
        aria-label="Totals"
        className="grid grid-cols-2 gap-px border-b bg-line sm:grid-cols-4"
      >
        {MEASURES.map((each) => (
          <label
            key={each.value}
            className="relative space-y-1 bg-quiet px-4 py-3 outline-accent -outline-offset-2 has-checked:bg-raised has-checked:shadow-[inset_0_-2px_var(--color-accent)] has-focus-visible:outline-2"
          >
            <input
              type="radio"
              name="measure"
              checked={each === measure}
              onChange={() => setMeasure(each)}
              className="absolute inset-0 size-full cursor-pointer opacity-0"
            />
            <span className="block text-muted text-xs">{each.label}</span>{" "}
            <span className="block font-semibold text-lg tabular-nums tracking-tight">
              {each.written(totals)}
            </span>
          </label>
        ))}
      </div>
      <figure className="space-y-4 p-4">
        <figcaption className="pb-1 text-muted text-xs">{CAPTIONS[measure.value]}</figcaption>
        <AxisPlot
          type={measure.idle === null ? "line" : "stack"}
          labels={days.map((day) => DAY.format(new Date(day)))}
          series={series}
        />
        <Legend names={series.map(({ name }) => name)} />
      </figure>
    </div>
  );
}
