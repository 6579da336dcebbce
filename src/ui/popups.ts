import { useState } from "react";
import { onDemand, useOnDemand } from "./on-demand";
import type { library } from "./popup-library";

const LIBRARY = onDemand(async () => (await import("./popup-library")).library);

/** Base UI's popups, from when one has first been opened. Until then its trigger is a plain button. */
export function usePopups(isOpen: boolean): Popups | undefined {
  const [wasOpened, setOpened] = useState(false);
  if (isOpen && !wasOpened) setOpened(true);
  return useOnDemand(LIBRARY, isOpen || wasOpened);
}

export type Popups = typeof library;
