import { amountIn } from "./numbers";

const collator = new Intl.Collator("en", { numeric: true, sensitivity: "accent" });

/** The places of these cells in sorted order: numbers by value, then text. Empty ones come last either way. */
export function sortedPlaces(cells: string[], descending: boolean): number[] {
  const numbers = cells.map((cell) => Number(amountIn(cell)?.number));
  const rank = (place: number) => (Number.isNaN(numbers[place]) ? (cells[place] ? 1 : 2) : 0);
  const direction = descending ? -1 : 1;
  return [...cells.keys()].sort(
    (a, b) =>
      rank(a) - rank(b) ||
      direction *
        ((numbers[a] ?? 0) - (numbers[b] ?? 0) || collator.compare(cells[a] ?? "", cells[b] ?? "")),
  );
}
