import { colourOf } from "./plots";

export function Legend({ names }: { names: string[] }) {
  return (
    <ul aria-hidden className="flex flex-wrap justify-center gap-x-4 gap-y-1 text-muted text-xs">
      {[...names.entries()].map(([at, name]) => (
        <li key={at} className="flex min-w-0 items-center gap-1.5">
          <span className="size-2.5 shrink-0 rounded-sm" style={{ background: colourOf(at) }} />
          <bdi className="wrap-anywhere">{name}</bdi>
        </li>
      ))}
    </ul>
  );
}
