import type { KeyboardEvent, PointerEvent } from "react";

const MIN_PERCENT = 30;
const MAX_PERCENT = 70;
const STEP_PERCENT = 5;

/** The panel's edge, to drag or to move by keyboard. */
export function Divider({ percent, onMove }: { percent: number; onMove(percent: number): void }) {
  const move = (to: number) =>
    onMove(Math.round(Math.max(MIN_PERCENT, Math.min(MAX_PERCENT, to)) * 10) / 10);

  function drag({ currentTarget: edge, pointerId, clientX }: PointerEvent): void {
    const whole = edge.parentElement?.parentElement?.getBoundingClientRect();
    if (whole && edge.hasPointerCapture(pointerId))
      move(((whole.right - clientX) / whole.width) * 100);
  }
  function onKeyDown({ key }: KeyboardEvent): void {
    const step = { ArrowLeft: STEP_PERCENT, ArrowRight: -STEP_PERCENT }[key];
    if (step) move(percent + step);
  }

  return (
    <hr
      tabIndex={0}
      aria-label="Panel width"
      aria-orientation="vertical"
      aria-valuemin={MIN_PERCENT}
      aria-valuemax={MAX_PERCENT}
      aria-valuenow={percent}
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={drag}
      onKeyDown={onKeyDown}
      className="absolute inset-y-0 -start-1 z-3 h-auto w-2 cursor-col-resize touch-none border-0 outline-none transition-colors hover:bg-accent/30 focus-visible:bg-accent/60 max-lg:hidden"
    />
  );
}
