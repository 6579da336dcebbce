"use client";

import { useId } from "react";

interface Props<Value extends string> {
  label: string;
  value: Value;
  options: readonly { value: Value; label: string }[];
  onChange(value: Value): void;
}

/** One of a few options, side by side. */
export function Choice<Value extends string>({ label, value, options, onChange }: Props<Value>) {
  const name = useId();
  return (
    <div
      role="radiogroup"
      aria-label={label}
      className="flex shrink-0 rounded-xl bg-quiet p-0.5 text-sm"
    >
      {options.map((option) => (
        <label
          key={option.value}
          className="relative flex h-8 items-center rounded-[0.625rem] px-3 text-muted outline-accent has-checked:bg-raised has-checked:text-ink has-checked:shadow-soft has-focus-visible:outline-2 has-checked:ring has-checked:ring-line-strong/70 pointer-coarse:h-10"
        >
          <input
            type="radio"
            name={name}
            checked={option.value === value}
            onChange={() => onChange(option.value)}
            className="absolute inset-0 size-full cursor-pointer opacity-0"
          />
          {option.label}
        </label>
      ))}
    </div>
  );
}
