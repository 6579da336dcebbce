/** A macro that repeats its argument grows exponentially within any limit on the number of expansions. */
export function definesMacro(tex: string): boolean {
  return /\\(?:[gex]?def|(?:future)?let|(?:new|renew|provide)command)(?![a-z])/i.test(tex);
}
