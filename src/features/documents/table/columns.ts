import { unusable } from "@/platform/errors";

/** A column's place, by its name in any case. */
export function columnIndex(header: string[], name: string): number {
  const index = header.findIndex((each) => each.toLowerCase() === name.trim().toLowerCase());
  if (index < 0)
    throw unusable(`There is no column “${name}”. The columns are: ${header.join(", ")}.`);
  return index;
}
