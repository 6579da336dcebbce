import { hasRightToLeft, inReadingOrder, isLineRightToLeft, isRightToLeft } from "./pdf-direction";

/** Wider than the spaces between words, as a share of the font's size. */
const COLUMN_GAP = 0.8;
/** A cell that wraps, or a subheading, does not end a table. */
const MAX_LINES_BETWEEN_ROWS = 2;

interface Item {
  str: string;
  x: number;
  y: number;
  width: number;
  fontSize: number;
  hasEOL: boolean;
}

interface Span {
  left: number;
  right: number;
}

interface Cell extends Span {
  text: string;
}

/** A page's lines. Those that stand in columns are written `Pay |  | 2500`, with their empty cells. */
export function textOfPage(items: Item[]): string {
  const lines = linesIn(items);
  const isBackwards = isRightToLeft(joined(items));
  const texts = lines.map((line) => textOf(line, isBackwards));
  const rows = lines.map((line) => cellsIn(line, isBackwards));
  for (const places of tablesIn(rows)) {
    const written = tableLines(places.map((place) => rows[place] ?? []));
    for (const [index, place] of places.entries()) texts[place] = written[index] ?? "";
  }
  return texts.join("\n");
}

const joined = (items: Item[]) => items.map(({ str }) => str).join("");

function linesIn(items: Item[]): Item[][] {
  const lines: Item[][] = [[]];
  for (const item of items) {
    if (item.str) lines.at(-1)?.push(item);
    if (item.hasEOL) lines.push([]);
  }
  return lines.map((line) =>
    hasRightToLeft(joined(line)) ? line.sort((a, b) => a.x - b.x) : line,
  );
}

function textOf(items: Item[], isPageBackwards: boolean): string {
  const text = joined(items);
  if (!hasRightToLeft(text)) return text;
  return inReadingOrder(
    items.map(({ str }) => str),
    isLineRightToLeft(text, isPageBackwards),
  );
}

function cellsIn(line: Item[], isPageBackwards: boolean): Cell[] {
  const cells: (Span & { items: Item[] })[] = [];
  for (const item of line) {
    const cell = cells.at(-1);
    if (!item.str.trim()) cell?.items.push(item);
    else if (cell && !beginsCell(item, cell)) {
      cell.items.push(item);
      cell.right = Math.max(cell.right, item.x + item.width);
    } else cells.push({ left: item.x, right: item.x + item.width, items: [item] });
  }
  return cells.map(({ items, ...span }) => ({
    ...span,
    text: textOf(items, isPageBackwards).trim(),
  }));
}

function beginsCell({ x, y, fontSize }: Item, { right, items }: Span & { items: Item[] }): boolean {
  const isLevel = Math.abs(y - (items[0]?.y ?? y)) < fontSize;
  const isMarker = items.length < 3 && /^([•◦▪\p{Co}]|\(?\w{1,2}[.)])\s*$/u.test(joined(items));
  return isLevel && !isMarker && x - right > fontSize * COLUMN_GAP;
}

/** The places of each table's lines. */
function tablesIn(rows: Cell[][]): number[][] {
  const tables: number[][] = [];
  for (const [place, cells] of rows.entries()) {
    if (cells.length < 2) continue;
    const table = tables.at(-1);
    if (table && place - (table.at(-1) ?? 0) <= MAX_LINES_BETWEEN_ROWS + 1) table.push(place);
    else tables.push([place]);
  }
  return tables.filter(({ length }) => length > 1);
}

const overlaps = (a: Span) => (b: Span) => a.left < b.right && b.left < a.right;

function columnsOf(rows: Cell[][]): Span[] {
  const columns: Span[] = [];
  // The fullest rows come first, so that a cell across two columns does not make them one.
  for (const cell of rows.toSorted((a, b) => b.length - a.length).flat()) {
    const [column, other] = columns.filter(overlaps(cell));
    if (!column) columns.push({ left: cell.left, right: cell.right });
    else if (!other) {
      column.left = Math.min(column.left, cell.left);
      column.right = Math.max(column.right, cell.right);
    }
  }
  return columns.sort((a, b) => a.left - b.left);
}

function tableLines(rows: Cell[][]): string[] {
  const columns = columnsOf(rows);
  const grid = rows.map((cells) => {
    const row = columns.map(() => "");
    for (const cell of cells) {
      const index = Math.max(0, columns.findIndex(overlaps(cell)));
      row[index] = `${row[index]} ${cell.text}`.trim();
    }
    return row;
  });
  if (isRightToLeft(grid.join())) for (const row of grid) row.reverse();
  // A name set to the left and its figures set to the right are one column.
  const [header = [], ...body] = grid;
  for (let index = header.length - 2; index >= 0; index--) {
    if (header[index] && !header[index + 1] && body.every((row) => !row[index]))
      for (const row of grid) row.splice(index, 2, row[index] || (row[index + 1] ?? ""));
  }
  return grid.map((row) => row.join(" | ").trim());
}
