"use client";

import { useState } from "react";
import type { Report } from "@/features/usage/report";
import { Legend } from "@/ui/chart/legend";
import { AxisPlot } from "@/ui/chart/plots";
import { MEASURES, type Measure } from "./measures";

/** As many as there are colours. */
const MAX_MODELS = 6;

const DAY = new Intl.DateTimeFormat("en-GB", { timeZone: "UTC", day: "numeric", month: "short" });

const CAPTIONS: Record<Measure["value"], string> = {
  spend: "US dollars a day",
  requests: "Model calls a day",
  tokens: "Tokens a day, in and out",
  speed: "Median milliseconds to the first token",
};

/** The totals, each of which is also the switch that charts it by day and model. */
export function DailyChart({ days, totals, byModel, byDayAndModel }: Report) {
  const [measure, setMeasure] = useState(MEASURES.find(({ of }) => of(totals)) ?? MEASURES[0]);
  const models = byModel.slice(0, MAX_MODELS);
  const series = models.map(({ model, provider }) => {
    const own = byDayAndModel.filter((row) => row.model === model && row.provider === provider);
    const values = new Map(own.map((row) => [row.day, measure.of(row)]));
    return {
      values: days.map((day) => (values.has(day) ? (values.get(day) ?? null) : measure.idle)),
    };
  });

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
        <figcaption className="pb-1 text-muted text-xs">
          {CAPTIONS[measure.value]}
          {byModel.length > MAX_MODELS && `, for the top ${MAX_MODELS} models`}
        </figcaption>
        <AxisPlot
          type={measure.idle === null ? "line" : "stack"}
          labels={days.map((day) => DAY.format(new Date(day)))}
          series={series}
        />
        <Legend names={models.map(({ model }) => model)} />
      </figure>
    </div>
  );
}
