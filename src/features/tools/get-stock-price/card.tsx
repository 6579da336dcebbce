import { clsx } from "clsx";
import type { ToolCard } from "@/features/tools/card";
import type { OutputOf } from "@/features/tools/tool";
import type { getStockPrice } from "./tool";

function amount(value: number, signDisplay: "auto" | "exceptZero" = "auto"): string {
  return value.toLocaleString("en", {
    signDisplay,
    minimumFractionDigits: 2,
    maximumFractionDigits: Math.abs(value) < 1 ? 4 : 2,
  });
}

export const stockCard: ToolCard<OutputOf<typeof getStockPrice>> = {
  activity: "Looking up the price",
  Result: ({ output: { symbol, name, price, currency, change, percent, closes, service } }) => (
    <figure aria-label="Stock price" className="card w-full max-w-md p-4 text-sm">
      <p className="truncate font-medium">
        {symbol} <bdi className="font-normal text-muted">{name}</bdi>
      </p>
      <div className="mt-1 flex items-end justify-between gap-4">
        <div className="tabular-nums">
          <p className="font-semibold text-3xl tracking-tight">
            {amount(price)}{" "}
            <span className="font-normal text-muted text-sm tracking-normal">{currency}</span>
          </p>
          {change !== undefined && percent !== undefined && (
            <p className={clsx("mt-0.5", change < 0 ? "text-danger" : "text-accent")}>
              {amount(change, "exceptZero")} ({amount(percent, "exceptZero")}%) on the day
            </p>
          )}
        </div>
        {closes.length > 1 && <Sparkline values={closes} />}
      </div>
      <p className="mt-3 text-muted text-xs">From {service}. Prices may be delayed.</p>
    </figure>
  ),
};

function Sparkline({ values }: { values: number[] }) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const points = values.map(
    (value, index) =>
      `${(index / (values.length - 1)) * 120},${high === low ? 22 : ((high - value) / (high - low)) * 44}`,
  );
  return (
    <svg
      viewBox="-2 -2 124 48"
      role="img"
      aria-label={`Between ${amount(low)} and ${amount(high)} in the last month`}
      className="w-32 min-w-16 shrink"
    >
      <polyline
        points={points.join(" ")}
        fill="none"
        strokeWidth={2}
        strokeLinejoin="round"
        strokeLinecap="round"
        className="stroke-accent"
      />
    </svg>
  );
}
