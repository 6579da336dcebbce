import type { Source } from "./sources";

export function SourceList({ label, sources }: { label: string; sources: Source[] }) {
  return (
    <ol aria-label={label} className="text-sm">
      {sources.map(({ number, url, title }) => (
        <li key={number}>
          <a
            href={url}
            target="_blank"
            rel="noopener noreferrer nofollow"
            className="-mx-1.5 flex min-h-8 items-center gap-2.5 rounded-lg px-1.5 hover:bg-hover"
          >
            <span className="citation shrink-0">{number}</span>
            <bdi className="truncate text-ink">{title}</bdi>
            <span className="max-w-[40%] shrink-0 truncate text-muted text-xs">
              {placeOf(new URL(url))}
            </span>
          </a>
        </li>
      ))}
    </ol>
  );
}

function placeOf({ host, pathname }: URL): string {
  return /^\/documents\/[\w-]{16}$/.test(pathname)
    ? `Document on ${host}`
    : host.replace(/^www\./, "");
}
