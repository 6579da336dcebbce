import { structuredPatch } from "diff";
import { useMemo } from "react";

const MAX_LINES = 2000;
const PATIENCE_MS = 1000;

/** Each line begins with `+`, `-`, a space, or `@` for a gap. */
function linesBetween(before: string, after: string): string[] {
  const marked = (mark: string, text: string) =>
    text ? text.split("\n", MAX_LINES + 1).map((line) => mark + line) : [];
  const patch =
    before &&
    structuredPatch("", "", `${before}\n`, `${after}\n`, "", "", {
      context: 3,
      timeout: PATIENCE_MS,
    });
  if (!patch) return [...marked("-", before), ...marked("+", after)];
  return patch.hunks.flatMap(({ newStart, lines }) =>
    newStart > 1 ? [`@Line ${newStart}`, ...lines] : lines,
  );
}

const LINE =
  "block min-h-6 px-4 ps-8 -indent-4 no-underline before:inline-block before:w-4 before:indent-0";

export function Difference({ before, after }: { before: string; after: string }) {
  const lines = useMemo(() => linesBetween(before, after), [before, after]);
  return (
    <section
      aria-label="Changes"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it
      tabIndex={0}
      className="wrap-anywhere min-h-0 overflow-y-auto whitespace-pre-wrap pb-4 font-mono text-[0.8125rem] leading-6 -outline-offset-2"
    >
      {[...lines.slice(0, MAX_LINES).entries()].map(([place, line]) => {
        const text = line.slice(1);
        if (line[0] === "+")
          return (
            <ins
              key={place}
              className={`${LINE} bg-accent-soft before:text-accent before:content-['+']`}
            >
              {text}
            </ins>
          );
        if (line[0] === "-")
          return (
            <del
              key={place}
              className={`${LINE} bg-danger-soft before:text-danger before:content-['−']`}
            >
              {text}
            </del>
          );
        return (
          <span
            key={place}
            className={`${LINE} text-muted ${line[0] === "@" ? "mt-2 font-sans text-xs" : ""}`}
          >
            {text}
          </span>
        );
      })}
      {lines.length > MAX_LINES && (
        <p className="p-4 font-sans text-muted">Further changes are not shown.</p>
      )}
    </section>
  );
}
