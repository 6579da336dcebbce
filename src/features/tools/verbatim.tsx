import { clsx } from "clsx";

/** Characters that would hide or reorder what is around them. */
const UNSEEN = /[^\P{Cc}\n\t]|[\p{Bidi_Control}\u200b\u2060-\u2064\ufeff\u{e0000}-\u{e007f}]/gu;

/** A text exactly as it is, with nothing in it invisible. */
export function Verbatim({ text, isWhole }: { text: string; isWhole?: boolean }) {
  return (
    <pre
      // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it
      tabIndex={0}
      className={clsx(
        "wrap-anywhere overflow-y-auto whitespace-pre-wrap rounded-lg bg-quiet px-3 py-2 text-[0.8125rem] text-ink leading-relaxed",
        !isWhole && "max-h-72",
      )}
    >
      {text.replace(UNSEEN, (unseen) => `\\u{${unseen.codePointAt(0)?.toString(16)}}`)}
    </pre>
  );
}

/** A call's input, field by field, with none of it scrolled out of sight. */
export function Fields({ of }: { of: unknown }) {
  const fields = Object.entries(Object(of));
  if (fields.length === 0) return <p className="text-muted">No input.</p>;
  return (
    <dl className="space-y-2">
      {fields.map(([name, value]) => (
        <div key={name}>
          <dt className="wrap-anywhere mb-1 text-muted text-xs">{name}</dt>
          <dd>
            <Verbatim
              isWhole
              text={typeof value === "string" ? value : JSON.stringify(value, null, 2)}
            />
          </dd>
        </div>
      ))}
    </dl>
  );
}
