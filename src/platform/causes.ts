const MAX_DEPTH = 8;

/** An error, then what caused it, and so on. Libraries wrap the error that says what happened. */
export function causesOf(error: unknown): Error[] {
  const chain: Error[] = [];
  for (let link = error; link instanceof Error && chain.length < MAX_DEPTH; link = link.cause) {
    chain.push(link);
  }
  return chain;
}

/** The first code in the chain, such as `ECONNREFUSED` or a SQLSTATE. */
export function codeOf(error: unknown): string | undefined {
  for (const link of causesOf(error)) {
    if ("code" in link && typeof link.code === "string") return link.code;
  }
  return undefined;
}
