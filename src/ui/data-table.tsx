import type { ReactNode } from "react";

export interface Column<Row> {
  name: string;
  cell(row: Row): ReactNode;
  /** Words start their cell; figures end theirs. */
  isText?: boolean;
}

interface Props<Row> {
  label: string;
  /** The first names its row. */
  columns: Column<NoInfer<Row>>[];
  rows: Row[];
  keyOf(row: Row): string | number;
}

export function DataTable<Row>({ label, columns, rows, keyOf }: Props<Row>) {
  const align = (column: Column<Row>, at: number) =>
    at === 0 || column.isText ? "text-start" : "text-end";
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it
    <div tabIndex={0} className="card scroll-cue relative overflow-x-auto">
      <table
        aria-label={label}
        className="w-full whitespace-nowrap text-sm tabular-nums [&_:is(td,th)]:px-2 [&_:is(td,th)]:py-2 [&_:is(td,th):first-child]:ps-4 [&_:is(td,th):last-child]:pe-4"
      >
        <thead className="text-muted text-xs">
          <tr>
            {columns.map((column, at) => (
              <th key={column.name} scope="col" className={`font-medium ${align(column, at)}`}>
                {column.name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={keyOf(row)} className="border-t">
              {columns.map((column, at) => {
                const Cell = at === 0 ? "th" : "td";
                return (
                  <Cell key={column.name} className={`font-normal ${align(column, at)}`}>
                    {column.cell(row)}
                  </Cell>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** A cell's text, with a quieter line under it. */
export function TwoLines({ children, under }: { children: ReactNode; under?: ReactNode }) {
  return (
    <>
      <bdi
        className="block max-w-32 truncate sm:max-w-40"
        title={typeof children === "string" ? children : undefined}
      >
        {children}
      </bdi>{" "}
      {under && (
        <bdi className="block max-w-32 truncate sm:max-w-40 text-muted text-xs">{under}</bdi>
      )}
    </>
  );
}
