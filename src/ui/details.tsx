import { type ComponentProps, useEffect, useEffectEvent, useRef } from "react";

type Props = ComponentProps<"details"> & { onOpenChange(open: boolean): void };

/** A `<details>` that also reports having been unfolded before the page's script ran. */
export function Details({ onOpenChange, ...props }: Props) {
  const element = useRef<HTMLDetailsElement>(null);
  const onAlive = useEffectEvent(() => {
    if (element.current?.open) onOpenChange(true);
  });
  useEffect(() => onAlive(), []);
  return (
    <details
      ref={element}
      onToggle={({ currentTarget }) => onOpenChange(currentTarget.open)}
      {...props}
    />
  );
}
