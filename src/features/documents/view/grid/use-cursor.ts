import { type KeyboardEvent, useState } from "react";

/** A place in the grid as it is shown. Line 0 is the header. */
export interface Place {
  line: number;
  column: number;
}

const FAR = Number.MAX_SAFE_INTEGER;
const PAGE_LINES = 15;

/** How far a key moves, down and right. */
export function stepOf({ key, ctrlKey, metaKey }: KeyboardEvent): number[] | undefined {
  const far = ctrlKey || metaKey;
  const step = far ? FAR : 1;
  return {
    ArrowDown: [step, 0],
    ArrowUp: [-step, 0],
    ArrowRight: [0, step],
    ArrowLeft: [0, -step],
    PageDown: [PAGE_LINES, 0],
    PageUp: [-PAGE_LINES, 0],
    Home: [far ? -FAR : 0, -FAR],
    End: [far ? FAR : 0, FAR],
  }[key];
}

export function useCursor(last: Place) {
  const [wanted, moveTo] = useState<Place>({ line: 1, column: 0 });
  const within = ({ line, column }: Place) => ({
    line: Math.max(0, Math.min(last.line, line)),
    column: Math.max(0, Math.min(last.column, column)),
  });
  const cursor = within(wanted);
  const moveBy = (down = 0, right = 0) =>
    moveTo(within({ line: cursor.line + down, column: cursor.column + right }));
  return {
    cursor,
    moveTo,
    moveBy,
    /** Returns whether the key was one that moves. */
    moveFor(event: KeyboardEvent): boolean {
      const step = stepOf(event);
      if (step) moveBy(...step);
      return step !== undefined;
    },
  };
}
