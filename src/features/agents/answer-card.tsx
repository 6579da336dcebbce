import { BadgeCheck } from "lucide-react";
import { CopyButton } from "@/ui/copy-button";

const MAX_DEPTH = 6;

/** An answer that has met its agent's schema. */
export function AnswerCard({ value }: { value: unknown }) {
  return (
    <figure aria-label="Structured answer" className="card text-sm">
      <div className="flex items-center gap-2 border-b py-1 ps-4 pe-1.5 text-muted text-xs">
        <BadgeCheck size={15} className="text-accent" />
        <p className="grow">Checked against the agent's schema</p>
        <CopyButton text={JSON.stringify(value, null, 2)} label="Copy as JSON" />
      </div>
      <div className="wrap-anywhere p-4 leading-relaxed">
        <Value of={value} depth={0} />
      </div>
    </figure>
  );
}

function Value({ of, depth }: { of: unknown; depth: number }) {
  const entries = typeof of === "object" && of !== null ? Object.entries(of) : undefined;
  if (of === null || entries?.length === 0) return <span className="text-muted">None</span>;
  if (!entries || depth >= MAX_DEPTH)
    return (
      <bdi className="whitespace-pre-wrap">{typeof of === "string" ? of : JSON.stringify(of)}</bdi>
    );

  if (Array.isArray(of)) {
    return (
      <ul className="list-disc space-y-1.5 ps-4 marker:text-muted">
        {entries.map(([place, item]) => (
          <li key={place}>
            <Value of={item} depth={depth + 1} />
          </li>
        ))}
      </ul>
    );
  }
  return (
    <dl className="space-y-2.5">
      {entries.map(([name, item]) => (
        <div key={name}>
          <dt className="text-muted text-xs">{name}</dt>
          <dd>
            <Value of={item} depth={depth + 1} />
          </dd>
        </div>
      ))}
    </dl>
  );
}
