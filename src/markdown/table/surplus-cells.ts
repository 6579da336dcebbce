import type { Element } from "hast";
import type { PhrasingContent, Table, TableRow } from "mdast";
import { defaultHandlers, type State } from "mdast-util-to-hast";

/** A table whose last column takes in the cells beyond it, which GFM would drop. */
export function tableWithSurplus(state: State, table: Table): Element {
  const width = table.children[0]?.children.length ?? 0;
  const children = table.children.map((row) => fit(row, width));
  return defaultHandlers.table(state, { ...table, children });
}

function fit(row: TableRow, width: number): TableRow {
  if (row.children.length <= width) return row;
  const children = row.children
    .slice(width - 1)
    .filter((cell) => cell.children.length > 0)
    .flatMap((cell, index): PhrasingContent[] =>
      index > 0 ? [{ type: "text", value: " | " }, ...cell.children] : cell.children,
    );
  return {
    ...row,
    children: [...row.children.slice(0, width - 1), { type: "tableCell", children }],
  };
}
