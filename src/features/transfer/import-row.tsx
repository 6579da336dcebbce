import { CircleAlert, CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { grouped } from "@/platform/text";
import { Spinner } from "@/ui/spinner";
import type { ImportReport } from "./report";

function Row({ icon, name, children }: { icon: ReactNode; name: string; children: ReactNode }) {
  return (
    <li className="flex gap-3 px-4 py-3 text-sm">
      <span className="flex h-5 items-center text-muted">{icon}</span>
      <div className="wrap-anywhere min-w-0 grow space-y-1 text-muted">
        <p className="truncate font-medium text-ink">
          <bdi>{name}</bdi>
        </p>
        {children}
      </div>
    </li>
  );
}

export function ProgressRow({ name, share, text }: { name: string; share: number; text: string }) {
  const percent = Math.round(share * 100);
  return (
    <Row icon={<Spinner size={16} />} name={name}>
      <div
        role="progressbar"
        aria-label={name}
        aria-valuenow={percent}
        className="my-2 h-1.5 overflow-hidden rounded-full bg-quiet"
      >
        <div
          className="h-full rounded-full bg-accent transition-[width]"
          style={{ width: `${percent}%` }}
        />
      </div>
      <p>{text}</p>
    </Row>
  );
}

export function ImportRow({ report }: { report: ImportReport }) {
  const { filename, status, progress, imported, skipped, failed, reasons, error } = report;
  const counts = Object.entries({ imported, skipped, failed })
    .map(([outcome, count]) => `${grouped(count)} ${outcome}`)
    .join(", ");
  if (status === "running")
    return (
      <ProgressRow name={filename} share={progress} text={`${counts}. You can leave this page.`} />
    );

  const icon = error ? (
    <CircleAlert size={16} className="text-danger" />
  ) : (
    <CircleCheck size={16} className="text-accent" />
  );
  return (
    <Row icon={icon} name={filename}>
      {error && <p className="text-ink">{error}</p>}
      {imported + skipped + failed > 0 && (
        <p>{`${!error && imported === 0 ? "Nothing new: " : ""}${counts}.`}</p>
      )}
      {reasons.map(({ outcome, reason, count, titles }) => (
        <p key={reason} className="text-xs leading-relaxed">
          {grouped(count)} {outcome}: {reason}
          {titles.length > 0 && ` (${titles.join("; ")}${count > titles.length ? "; …" : ""})`}
        </p>
      ))}
    </Row>
  );
}
