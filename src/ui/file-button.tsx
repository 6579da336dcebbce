import { type ComponentProps, useRef } from "react";
import { Button } from "./button";

/** A button that opens the system's file picker. */
export function FileButton({
  onPick,
  multiple,
  ...props
}: ComponentProps<typeof Button> & { multiple?: boolean; onPick(files: File[]): void }) {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...props} onClick={() => picker.current?.click()} />
      <input
        ref={picker}
        type="file"
        multiple={multiple}
        hidden
        onChange={({ target }) => {
          onPick([...(target.files ?? [])]);
          target.value = "";
        }}
      />
    </>
  );
}
