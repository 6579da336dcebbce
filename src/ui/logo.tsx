/** A speech bubble that is also a P. src/app/icon.svg is the same drawing. */
export function Logo({ className }: { className: string }) {
  return (
    <svg viewBox="0 0 32 32" aria-hidden="true" className={className}>
      <rect width="32" height="32" rx="8" className="fill-accent" />
      <path
        fillRule="evenodd"
        className="fill-on-accent"
        d="M8.5 14.25a7.75 7.75 0 1 1 7.75 7.75h-2.4l-4.1 3.9a.75.75 0 0 1-1.25-.55zm7.75-2.75a2.75 2.75 0 1 0 0 5.5 2.75 2.75 0 0 0 0-5.5"
      />
    </svg>
  );
}
