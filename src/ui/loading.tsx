import { Spinner } from "./spinner";

/** Fills the place of something that is on its way. */
export function Loading() {
  return (
    <div
      role="status"
      aria-label="Loading"
      className="grid h-full min-h-24 grow place-items-center text-muted"
    >
      <Spinner size={20} />
    </div>
  );
}
