/** TeX environments that are display maths without any delimiters around them. */

const BEGIN =
  /^\\begin\{(?:equation|align(?:at)?|aligned(?:at)?|gather(?:ed)?|split|d?r?cases|(?:[pbBvV]|small)?matrix|d?array|CD)\*?\}/;
// What carries on a formula, as in `\end{pmatrix} = 0`
const SEQUEL = /^\s*(?:[=+^_-]|\\(?![([]))[^$`]*$/;

/** The `\begin{…}` that the text starts with. */
export function findEnvironment(text: string): string | undefined {
  return BEGIN.exec(text)?.[0];
}

/** Where in `line` the closer starts and ends, if the environment with the content `above` closes there. */
export function findEnvironmentEnd(above: string, line: string): [number, number] | undefined {
  const last = [...line.matchAll(/\\end\{[^{}]*\}/g)].at(-1);
  if (!last) return undefined;
  const count = (mark: string): number => (above + line).split(mark).length - 1;
  if (count("\\end{") <= count("\\begin{")) return undefined;
  const end = last.index + last[0].length;
  return [last.index, SEQUEL.test(line.slice(end)) ? line.length : end];
}
