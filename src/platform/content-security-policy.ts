interface Options {
  nonce: string;
  /** Where the sign-in form may lead, besides our own origin. */
  signInOrigin: string | undefined;
  development: boolean;
}

/** Nothing loads from another origin, and only scripts that carry this request's nonce run. */
export function contentSecurityPolicy({ nonce, signInOrigin, development }: Options): string {
  return [
    "default-src 'self'",
    // In development React rebuilds stacks with eval, and Next injects styles.
    `script-src 'self' 'nonce-${nonce}' 'strict-dynamic'${development ? " 'unsafe-eval'" : ""}`,
    `style-src 'self' ${development ? "'unsafe-inline'" : `'nonce-${nonce}'`}`,
    // React renders `style` props as attributes, which cannot carry a nonce.
    "style-src-attr 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "worker-src 'self'",
    "object-src 'none'",
    "base-uri 'none'",
    `form-action 'self' ${signInOrigin ?? ""}`.trim(),
    "frame-ancestors 'none'",
  ].join("; ");
}
