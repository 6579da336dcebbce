"use client";

import { createContext, type ReactNode, useEffect, useMemo, useState } from "react";
import { clearLocal } from "@/platform/local-store";
import { useProvided } from "@/ui/use-provided";
import { setTimeZoneAction } from "./actions";
import type { Viewer } from "./viewer";

const ViewerContext = createContext<Viewer | undefined>(undefined);

export function useViewer(): Viewer {
  return useProvided(ViewerContext);
}

export function ViewerProvider({ viewer, children }: { viewer: Viewer; children: ReactNode }) {
  const [timeZone, setTimeZone] = useState(viewer.timeZone);

  // The server needs the zone for tools, and to group the history by date on a first paint.
  useEffect(() => {
    const actual = Intl.DateTimeFormat().resolvedOptions().timeZone;
    if (!actual || actual === "Etc/Unknown" || actual === viewer.timeZone) return;
    setTimeZone(actual);
    // If this fails, the next page load tries again.
    setTimeZoneAction({ timeZone: actual }).catch(() => {});
  }, [viewer.timeZone]);

  // Someone else's session may have run out in this browser without a sign-out.
  useEffect(() => clearLocal(viewer.id), [viewer.id]);

  const value = useMemo(() => ({ ...viewer, timeZone }), [viewer, timeZone]);
  return <ViewerContext value={value}>{children}</ViewerContext>;
}
