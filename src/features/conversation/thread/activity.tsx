/** Stands where a reply's next words will be. */
export function Activity({ text = "Thinking" }: { text?: string }) {
  return (
    <p className="flex min-h-7 items-center gap-2.5 text-muted text-sm">
      <span className="ms-0.5 size-2.5 shrink-0 animate-pulse rounded-full bg-accent" />
      {text}…
    </p>
  );
}
