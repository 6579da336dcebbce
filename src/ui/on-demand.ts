import { useEffect, useSyncExternalStore } from "react";

// An empty chat needs no menu, dialog or markdown. They load when one is wanted, or at the first press of a
// key or a pointer, so that they are there by the time that they are wanted, also if the network then goes.

const loaders = new Set<() => void>();

function loadAll(): void {
  for (const load of [...loaders]) load();
}

if (typeof window !== "undefined") {
  for (const event of ["keydown", "pointerdown", "input"])
    addEventListener(event, loadAll, { capture: true });
}

export interface OnDemand<Module> {
  load(): void;
  loaded(): Module | undefined;
  subscribe(listener: () => void): () => void;
}

/** One that fails to load is tried again at the next press. */
export function onDemand<Module>(importIt: () => Promise<Module>): OnDemand<Module> {
  let module: Module | undefined;
  const listeners = new Set<() => void>();

  function load(): void {
    if (!loaders.delete(load)) return;
    importIt().then(
      (loaded) => {
        module = loaded;
        for (const listener of listeners) listener();
      },
      () => loaders.add(load),
    );
  }
  loaders.add(load);

  return {
    load,
    loaded: () => module,
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

/** The module, once it is wanted and has loaded. Unlike `lazy` it never suspends, which would hold it back for 300 ms. */
export function useOnDemand<Module>(
  { load, loaded, subscribe }: OnDemand<Module>,
  isWanted: boolean,
): Module | undefined {
  useEffect(() => {
    if (isWanted) load();
  }, [load, isWanted]);
  return useSyncExternalStore(
    subscribe,
    () => (isWanted ? loaded() : undefined),
    () => undefined,
  );
}
