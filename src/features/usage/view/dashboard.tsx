import "server-only";
import { Download } from "lucide-react";
import Link from "next/link";
import { readCalls } from "@/features/usage/call-log";
import { readReport, type Totals } from "@/features/usage/report";
import { counted } from "@/platform/text";
import { buttonClass } from "@/ui/button";
import { type Column, DataTable, TwoLines } from "@/ui/data-table";
import { Empty, Section } from "@/ui/section";
import { CallList } from "./call-list";
import { DailyChart } from "./daily-chart";
import { MEASURES } from "./measures";
import { ProviderName } from "./provider-name";

const SPANS = [
  { id: "today", name: "Today", days: () => 1 },
  { id: "month", name: "This month", days: () => new Date().getUTCDate() },
  { id: "30", name: "30 days", days: () => 30 },
  { id: "90", name: "90 days", days: () => 90 },
] as const;

const FIGURES: Column<Totals>[] = MEASURES.map(({ label, written }) => ({
  name: label,
  cell: written,
}));

interface Props {
  /** As the page's address has it. */
  days: string | string[] | undefined;
  /** Without one, everyone's. */
  userId?: string;
}

export async function Dashboard({ days: asked, userId }: Props) {
  const chosen = SPANS.find(({ id }) => id === asked) ?? SPANS[2];
  const days = chosen.days();
  const api = userId ? "/api/usage" : "/api/admin/usage";
  const [report, calls] = await Promise.all([
    readReport({ days, userId }),
    readCalls({ days, userId }),
  ]);
  const { totals, byModel, byDay, byUser } = report;
  const caveats = [
    totals.estimates > 0 &&
      `≈ The tokens of ${counted(totals.estimates, "call")} are estimated, as the provider reported none.`,
    totals.unknownCosts > 0 &&
      `The cost of ${counted(totals.unknownCosts, "call")} is unknown, as the model has no known price.`,
    "Days are in UTC.",
  ];

  return (
    <>
      <section aria-label="Overview" className="space-y-3">
        <div className="flex flex-wrap items-center justify-between gap-2">
          <nav aria-label="Period" className="flex gap-0.5">
            {SPANS.map((span) => (
              <Link
                key={span.id}
                href={`?days=${span.id}`}
                prefetch={false}
                aria-current={span === chosen ? "true" : undefined}
                className={buttonClass({
                  look: "ghost",
                  size: "small",
                  className: "aria-[current]:bg-selected aria-[current]:text-ink max-sm:px-1.5",
                })}
              >
                {span.name}
              </Link>
            ))}
          </nav>
          <a
            href={`${api}/export?days=${days}`}
            download
            className={buttonClass({ size: "small" })}
          >
            <Download size={14} />
            <span className="max-sm:sr-only">CSV</span>
          </a>
        </div>
        {totals.requests === 0 ? (
          <Empty>No model has been called in this period.</Empty>
        ) : (
          <>
            <DailyChart {...report} />
            <p className="text-muted text-xs leading-relaxed">
              {caveats.filter(Boolean).join(" ")}
            </p>
          </>
        )}
      </section>
      {totals.requests > 0 && (
        <>
          <Section title="By model">
            <DataTable
              label="By model"
              rows={byModel}
              keyOf={({ provider, model }) => `${provider}:${model}`}
              columns={[
                {
                  name: "Model",
                  cell: ({ model, provider }) => (
                    <TwoLines under={<ProviderName id={provider} />}>{model}</TwoLines>
                  ),
                },
                ...FIGURES,
              ]}
            />
          </Section>
          {byUser && (
            <Section title="By person">
              <DataTable
                label="By person"
                rows={byUser}
                keyOf={({ userId }) => userId ?? ""}
                columns={[{ name: "Person", cell: ({ user }) => user }, ...FIGURES]}
              />
            </Section>
          )}
          <section>
            <details className="space-y-3">
              <summary className="font-semibold tracking-tight">By day</summary>
              <DataTable
                label="By day"
                rows={byDay.toReversed()}
                keyOf={({ day }) => day}
                columns={[{ name: "Day", cell: ({ day }) => day }, ...FIGURES]}
              />
            </details>
          </section>
          <Section title="Requests">
            <CallList
              key={days}
              path={`${api}/calls?days=${days}`}
              initial={calls}
              showsUsers={!userId}
            />
          </Section>
        </>
      )}
    </>
  );
}
