import { useSyncExternalStore } from "react";
import type { Source } from "./sources";

export function SourceList({ label, sources }: { label: string; sources: Source[] }) {
  return (
    <ol aria-label={label} className="text-sm">
      {sources.map((source) => (
        <li key={source.number}>
          <SourceLink {...source} />
        </li>
      ))}
    </ol>
  );
}

const neverChanges = () => () => {};

function SourceLink({ number, url, title }: Source) {
  const { host, pathname } = new URL(url);
  const ourHost = useSyncExternalStore(
    neverChanges,
    () => location.host,
    () => host,
  );
  const isDocument = /^\/documents\/[\w-]{16}$/.test(pathname);
  const [, name = title, page] = (isDocument && /^(.+), page (\d+)$/.exec(title)) || [];
  return (
    <a
      href={url}
      target="_blank"
      rel="noopener noreferrer nofollow"
      className="-mx-1.5 flex min-h-8 items-center gap-2.5 rounded-lg px-1.5 hover:bg-hover"
    >
      <span className="citation shrink-0">{number}</span>
      <bdi className="truncate text-ink">{name}</bdi>
      {page && <span className="shrink-0 text-muted text-xs">Page {page}</span>}
      {/* Any site can have a path like a document's, so only our own host goes unsaid. */}
      {!(isDocument && host === ourHost) && (
        <span className="max-w-[40%] shrink-0 truncate text-muted text-xs">
          {host.replace(/^www\./, "")}
        </span>
      )}
    </a>
  );
}
