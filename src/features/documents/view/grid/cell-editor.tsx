import { clsx } from "clsx";
import { type KeyboardEvent, useEffect, useId, useRef, useState } from "react";
import { isComposing } from "@/ui/keyboard";
import { stepOf } from "./use-cursor";

interface Props {
  label: string;
  initial: string;
  /** Editing began with a key, which narrows the choices at once, and leaves the arrows to the grid. */
  wasTyped: boolean;
  choices: string[];
  /** With no value, nothing changes. `move` is down and right; none means that the focus has gone elsewhere. */
  onEnd(value: string | undefined, move?: number[]): void;
}

export function CellEditor({ label, initial, wasTyped, choices, onEnd }: Props) {
  const listId = useId();
  const field = useRef<HTMLTextAreaElement>(null);
  const hasEnded = useRef(false);
  const [text, setText] = useState(initial);
  const [active, setActive] = useState(-1);
  const offered =
    text === initial && !wasTyped
      ? choices
      : choices.filter((each) => each.toLowerCase().includes(text.toLowerCase()));

  useEffect(() => {
    field.current?.focus();
    field.current?.setSelectionRange(field.current.value.length, field.current.value.length);
    document.getElementById(listId)?.scrollIntoView({ block: "nearest" });
  }, [listId]);

  // Ending moves the focus, which would end it again.
  function end(value: string | undefined, move?: number[]): void {
    if (!hasEnded.current) {
      hasEnded.current = true;
      onEnd(value, move);
    }
  }

  function onKeyDown(event: KeyboardEvent): void {
    event.stopPropagation();
    const { key, shiftKey, altKey, ctrlKey, metaKey } = event;
    if (isComposing(event) || (key === "Enter" && shiftKey)) return;
    const value = offered[active] ?? text;
    const step = { ArrowDown: 1, ArrowUp: -1 }[key];
    const isPlainArrow = key.startsWith("Arrow") && !(shiftKey || altKey || ctrlKey || metaKey);
    if (key === "Enter") end(value, [1, 0]);
    else if (key === "Tab") end(value, [0, shiftKey ? -1 : 1]);
    else if (key === "Escape") end(undefined, []);
    else if (isPlainArrow && wasTyped && active < 0) end(value, stepOf(event));
    else if (step && offered.length > 0)
      setActive(Math.max(-1, Math.min(offered.length - 1, active + step)));
    else return;
    event.preventDefault();
  }

  return (
    <div className="absolute start-0 top-0 z-1 min-w-full text-start">
      <textarea
        ref={field}
        rows={1}
        dir="auto"
        aria-label={label}
        aria-controls={offered.length > 0 ? listId : undefined}
        aria-activedescendant={offered[active] === undefined ? undefined : `${listId}-${active}`}
        value={text}
        onChange={({ target }) => {
          setText(target.value);
          setActive(-1);
        }}
        onKeyDown={onKeyDown}
        onPaste={({ clipboardData }) => {
          // Several cells are for the grid, which gets the event next.
          if (clipboardData.getData("text/plain").includes("\t")) end(undefined, []);
        }}
        onBlur={() => end(text)}
        className="field-sizing-content block max-h-40 min-h-8.5 w-full resize-none bg-raised px-3 py-1.5 text-base outline-2 outline-accent -outline-offset-2 pointer-fine:text-sm"
      />
      {offered.length > 0 && (
        <div
          id={listId}
          role="listbox"
          aria-label={`Values of ${label}`}
          className="popup mt-1 max-w-80 p-1"
        >
          {offered.map((choice, index) => (
            // biome-ignore lint/a11y/useKeyWithClickEvents: the field above takes the keys
            <div
              key={choice}
              id={`${listId}-${index}`}
              role="option"
              tabIndex={-1}
              aria-selected={index === active}
              onPointerDown={(event) => event.preventDefault()}
              onClick={(event) => {
                event.stopPropagation();
                end(choice, []);
              }}
              className={clsx(
                "popup-item whitespace-nowrap hover:bg-hover",
                index === active && "bg-selected",
              )}
            >
              {choice}
            </div>
          ))}
        </div>
      )}
    </div>
  );
}
