import { clsx } from "clsx";
import { inUnit } from "@/features/usage/figures";
import { type Standing, shareUsed, WARNING_SHARE } from "@/features/usage/standing";

export function Gauge(budget: Pick<Standing, "used" | "amount" | "unit">) {
  const share = shareUsed(budget);
  return (
    <div className="w-40 space-y-1.5 text-muted text-xs tabular-nums">
      <p>{inUnit(budget.used, budget.unit)} used</p>
      <div className="h-1.5 overflow-hidden rounded-full bg-selected">
        <div
          style={{ width: `${Math.min(1, share) * 100}%` }}
          className={clsx(
            "h-full",
            share >= 1 ? "bg-danger" : share >= WARNING_SHARE ? "bg-chart-2" : "bg-accent",
          )}
        />
      </div>
    </div>
  );
}
