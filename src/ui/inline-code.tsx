export function InlineCode({ children }: { children: string }) {
  return (
    <code className="rounded-md bg-quiet px-1.5 py-0.5 text-[0.875em] text-ink">{children}</code>
  );
}
