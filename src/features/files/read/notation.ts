// Plain-text spellings of what a document shows by position or by counting.

const LEVEL = "0123456789+-−";

function shifted(text: string, glyphs: string, sign: string): string {
  const core = text.trim();
  if (!core) return text;
  const written = /^[\d+−-]+$/.test(core)
    ? [...core].map((each) => glyphs[LEVEL.indexOf(each)]).join("")
    : `${sign}(${core})`;
  return text.replace(core, () => written);
}

/** The ending of 1st, a note's mark and a trademark sign mean the same on the line. */
export function raised(text: string): string {
  return /^(st|nd|rd|th|\[.*\]|[®™*†‡]+)$/.test(text.trim())
    ? text
    : shifted(text, "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻", "^");
}

export function lowered(text: string): string {
  return shifted(text, "₀₁₂₃₄₅₆₇₈₉₊₋₋", "_");
}

const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});

function roman(number: number): string {
  const [letters, value] = ROMAN.find(([, each]) => each <= number) ?? [];
  return value ? letters + roman(number - value) : "";
}

/** An item's number in one of Word's formats. Those of other scripts are written in digits. */
export function numeral(number: number, format = "decimal"): string {
  if (format === "none") return "";
  if (format === "decimalZero") return String(number).padStart(2, "0");
  if (!/^(lower|upper)(Letter|Roman)$/.test(format) || number < 1 || number >= 4000)
    return String(number);
  const lower = format.endsWith("Roman")
    ? roman(number)
    : String.fromCharCode(97 + ((number - 1) % 26)).repeat(Math.ceil(number / 26));
  return format.startsWith("upper") ? lower.toUpperCase() : lower;
}
