/** Marks where the messages that the model was sent begin. */
export function WindowEdge({ summarised }: { summarised: boolean }) {
  return (
    <p role="note" className="mb-2 flex items-center gap-3 text-center text-muted text-xs">
      <span className="min-w-4 grow border-t" />
      {summarised
        ? "The model sees a summary of the messages above"
        : "The model no longer sees the messages above"}
      <span className="min-w-4 grow border-t" />
    </p>
  );
}
