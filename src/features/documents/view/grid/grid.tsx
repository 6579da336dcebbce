// biome-ignore-all lint/a11y/useKeyWithClickEvents: the grid takes the keys for its cells
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid keeps the focus, and names its active cell
// biome-ignore-all lint/a11y/useSemanticElements: a table cannot leave out the rows that are not in view
import { clsx } from "clsx";
import { ArrowDown, ArrowUp } from "lucide-react";
import {
  type ClipboardEvent,
  type KeyboardEvent,
  useEffect,
  useId,
  useMemo,
  useRef,
  useState,
} from "react";
import type { Grid } from "@/features/documents/table/csv";
import type { TableEdit } from "@/features/documents/view/table-edit";
import { blockIn, forClipboard, withBlock } from "./block";
import { CellEditor } from "./cell-editor";
import { Footer } from "./footer";
import { choicesIn, columnsOf, NUMBER_PX, ROW_PX } from "./layout";
import { type Place, useCursor } from "./use-cursor";
import { useLinesInView } from "./use-lines-in-view";
import { useSorting } from "./use-sorting";

const CELL = "flex h-full shrink-0 items-center gap-1 border-e border-b px-3";
const NUMBER = "sticky start-0 z-1 justify-end text-muted text-xs";
const ACTIVE = "outline-2 outline-line-strong -outline-offset-2 group-focus/grid:outline-accent";

interface Props {
  title: string;
  grid: Grid;
  /** Without it, the table cannot be changed. */
  onChange?(edit: TableEdit): void;
}

export function TableGrid({ title, grid, onChange }: Props) {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const columns = useMemo(() => columnsOf(grid), [grid]);
  const [from, to] = useLinesInView(scroller);
  const { sorting, rowAt, sortBy, unsort } = useSorting(grid);
  const { cursor, moveTo, moveBy, moveFor } = useCursor({
    line: grid.length - 1,
    column: columns.length - 1,
  });
  /** `was` is the row as it was when the edit began. */
  const [editing, setEditing] = useState<{ typed?: string; was: string[]; choices: string[] }>();
  const row = rowAt(cursor.line);
  const cells = grid[row] ?? [];
  const cursorId = `${id}-${cursor.line}-${cursor.column}`;

  useEffect(() => {
    if (document.activeElement === scroller.current)
      document.getElementById(cursorId)?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [cursorId]);

  function fill(block: string[][]): void {
    const now = withBlock(grid, block, (line) => rowAt(cursor.line + line), cursor.column);
    onChange?.({ was: grid, now });
  }
  function set(value: string, was = cells): void {
    if (value === was[cursor.column]) return;
    // Another cell of the row may have changed meanwhile. If this one has, the server refuses.
    const differing = cells.filter((cell, index) => cell !== was[index]).length;
    const base =
      differing === 1 && cells[cursor.column] === was[cursor.column] && cells[0] === was[0]
        ? cells
        : was;
    if (row > 0) onChange?.({ row, was: base, now: base.with(cursor.column, value) });
    else if (value) fill([[value]]);
  }
  function open(typed?: string): void {
    if (onChange)
      setEditing({ typed, was: cells, choices: row > 0 ? choicesIn(grid, cursor.column) : [] });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key } = event;
    if (row === 0 && (key === "Enter" || key === " ")) sortBy(cursor.column);
    else if (key === "Enter" || key === "F2") open();
    else if (key === "Delete" || key === "Backspace") set("");
    else if (key.length === 1 && !event.ctrlKey && !event.metaKey) open(key);
    else if (!moveFor(event)) return;
    event.preventDefault();
    event.stopPropagation();
  }
  function onClipboard(event: ClipboardEvent): void {
    const pasted = event.clipboardData.getData("text/plain");
    if (editing && !pasted.includes("\t")) return;
    event.preventDefault();
    const block = blockIn(pasted);
    if (event.type === "copy")
      event.clipboardData.setData("text/plain", forClipboard(cells[cursor.column] ?? ""));
    else if (block.flat().length > 1) fill(block);
    else if (pasted) set(block[0]?.[0] ?? "");
  }

  function cellProps({ line, column }: Place) {
    const isActive = line === cursor.line && column === cursor.column;
    return {
      id: `${id}-${line}-${column}`,
      style: {
        width: columns[column]?.widthPx,
        scrollMarginTop: ROW_PX,
        scrollMarginInlineStart: NUMBER_PX,
      },
      className: clsx(
        CELL,
        "relative",
        columns[column]?.isNumeric && "justify-end",
        isActive && ACTIVE,
      ),
      onClick() {
        if (isActive && editing) return;
        if (line === 0) sortBy(column);
        else if (isActive) open();
        moveTo({ line, column });
      },
    };
  }

  const editor = editing && (
    <CellEditor
      label={columns[cursor.column]?.name ?? ""}
      initial={editing.typed ?? editing.was[cursor.column] ?? ""}
      wasTyped={editing.typed !== undefined}
      choices={editing.choices}
      onEnd={(value, move) => {
        if (value !== undefined) set(value.trim(), editing.was);
        setEditing(undefined);
        if (!move) return;
        scroller.current?.focus();
        moveBy(...move);
      }}
    />
  );

  const actions = onChange && {
    renameColumn: () => open(),
    deleteRow: () => onChange({ row, was: cells }),
    addRow() {
      unsort();
      onChange({ row: grid.length, now: columns.map(() => "") });
      scroller.current?.focus();
      moveTo({ line: grid.length, column: 0 });
    },
  };

  // The cursor's line is always drawn, so that it can be scrolled to and keeps its editor.
  const inView = Array.from(
    { length: Math.max(0, Math.min(to, grid.length - 1) - from + 1) },
    (_, index) => from + index,
  );
  const lines = [...new Set([...inView, cursor.line])].filter(Boolean).sort((a, b) => a - b);
  const SortIcon = sorting?.descending ? ArrowDown : ArrowUp;

  return (
    <div className="flex h-full flex-col text-sm">
      <div
        ref={scroller}
        role="grid"
        tabIndex={0}
        aria-label={title}
        aria-rowcount={grid.length}
        aria-readonly={!onChange}
        aria-activedescendant={cursorId}
        onKeyDown={onKeyDown}
        onCopy={onClipboard}
        onPaste={onClipboard}
        className="group/grid min-h-0 grow cursor-default overflow-auto overscroll-contain tabular-nums outline-none"
      >
        <div
          role="rowgroup"
          className="relative isolate w-max"
          style={{ height: grid.length * ROW_PX }}
        >
          <div
            role="row"
            aria-rowindex={1}
            className="sticky top-0 z-2 flex bg-sidebar font-medium"
            style={{ height: ROW_PX }}
          >
            <div
              role="columnheader"
              className={clsx(CELL, NUMBER, "bg-sidebar")}
              style={{ width: NUMBER_PX }}
            >
              Row
            </div>
            {columns.map(({ name }, column) => (
              <div
                key={name}
                role="columnheader"
                aria-sort={
                  sorting?.column === column
                    ? sorting.descending
                      ? "descending"
                      : "ascending"
                    : undefined
                }
                {...cellProps({ line: 0, column })}
              >
                <bdi className="truncate">{name}</bdi>
                {sorting?.column === column && <SortIcon size={13} className="text-accent" />}
                {row === 0 && column === cursor.column && editor}
              </div>
            ))}
          </div>
          {lines.map((line) => (
            <div
              key={line}
              role="row"
              aria-rowindex={line + 1}
              className="absolute flex"
              style={{ top: line * ROW_PX, height: ROW_PX }}
            >
              <div
                role="rowheader"
                className={clsx(CELL, NUMBER, "bg-raised")}
                style={{ width: NUMBER_PX }}
              >
                {rowAt(line)}
              </div>
              {columns.map(({ name }, column) => (
                <div key={name} role="gridcell" {...cellProps({ line, column })}>
                  <bdi className="truncate">{grid[rowAt(line)]?.[column]}</bdi>
                  {line === cursor.line && column === cursor.column && editor}
                </div>
              ))}
            </div>
          ))}
        </div>
      </div>
      <Footer rowCount={grid.length - 1} row={row} actions={actions} />
    </div>
  );
}
