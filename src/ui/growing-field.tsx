"use client";

import { clsx } from "clsx";
import { type ComponentProps, type RefObject, useLayoutEffect } from "react";

type Props = Omit<ComponentProps<"textarea">, "ref"> & {
  ref: RefObject<HTMLTextAreaElement | null>;
  value: string;
};

/** A text area that is as tall as its text. */
export function GrowingField({ ref, value, className, ...props }: Props) {
  useLayoutEffect(() => {
    if (!ref.current || CSS.supports("field-sizing", "content")) return;
    ref.current.style.height = "auto";
    if (value) ref.current.style.height = `${ref.current.scrollHeight}px`;
  }, [ref, value]);
  return (
    <textarea
      ref={ref}
      dir="auto"
      rows={1}
      value={value}
      className={clsx("field-sizing-content block w-full resize-none", className)}
      {...props}
    />
  );
}
