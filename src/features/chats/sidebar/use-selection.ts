import { useRef, useState } from "react";

export interface Selection {
  /** `undefined` while the list is not being selected from. */
  ids: string[] | undefined;
  /** With `asRange`, everything from the last one that was toggled follows suit. */
  toggle(id: string, asRange?: boolean): void;
  selectAll(): void;
  end(): void;
}

export function useSelection(listed: string[]): Selection {
  const [chosen, setChosen] = useState<Set<string>>();
  const last = useRef("");
  return {
    ids: chosen && listed.filter((id) => chosen.has(id)),
    toggle(id, asRange) {
      const ends = [listed.indexOf(id), listed.indexOf(last.current)];
      const range = new Set(
        asRange && !ends.includes(-1)
          ? listed.slice(Math.min(...ends), Math.max(...ends) + 1)
          : [id],
      );
      const before = [...(chosen ?? [])];
      setChosen(
        new Set(
          chosen?.has(id) ? before.filter((each) => !range.has(each)) : [...before, ...range],
        ),
      );
      last.current = id;
    },
    selectAll: () => setChosen(new Set(listed)),
    end: () => setChosen(undefined),
  };
}
