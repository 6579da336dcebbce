const STEPS = 4;

/** Round values for an axis, lowest first, that span these values and zero if `withZero`. */
export function ticksFor(values: number[], withZero: boolean): number[] {
  const low = Math.min(...values, withZero ? 0 : Number.POSITIVE_INFINITY);
  const high = Math.max(...values, withZero ? 0 : Number.NEGATIVE_INFINITY);
  const rough = Math.max(high - low || Math.abs(high), Math.abs(high) * 1e-6) / STEPS;
  const power = rough > 1e-30 ? 10 ** Math.floor(Math.log10(rough)) : 1;
  const step = power * ([1, 2, 2.5, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(low / step);
  const count = Math.max(2, Math.ceil(high / step) - first + 1);
  return Array.from({ length: count }, (_, index) =>
    Number(((first + index) * step).toPrecision(12)),
  );
}
