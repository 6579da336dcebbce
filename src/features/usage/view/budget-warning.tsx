import { useQuery } from "@tanstack/react-query";
import { Gauge } from "lucide-react";
import { useViewer } from "@/features/accounts/viewer-provider";
import { describeStanding, mostPressing, type Standing } from "@/features/usage/standing";
import { readRoute } from "@/platform/api-client";

/** Says when a budget is nearly or wholly used up. It looks again after each reply. */
export function BudgetWarning({ running }: { running: boolean }) {
  const { timeZone } = useViewer();
  const { data } = useQuery({
    queryKey: ["own-budgets"],
    queryFn: ({ signal }) => readRoute<{ budgets: Standing[] }>("/api/usage/budgets", signal),
    enabled: !running,
  });
  const standing = data && mostPressing(data.budgets);
  if (!standing) return null;
  return (
    <p role="status" className="flex justify-center gap-2 px-2 text-muted text-sm">
      <Gauge size={15} className="mt-0.5 text-chart-2" />
      {describeStanding(standing, timeZone)}
    </p>
  );
}
