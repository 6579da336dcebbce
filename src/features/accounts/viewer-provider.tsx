"use client";

import { createContext, type ReactNode, useEffect, useMemo, useState } from "react";
import { unwrap } from "@/platform/api-client";
import { clearLocal } from "@/platform/local-store";
import { toastFailure } from "@/ui/toast";
import { useProvided } from "@/ui/use-provided";
import { savePreferencesAction } from "./actions";
import type { Viewer } from "./viewer";

type Preferences = Partial<Pick<Viewer, "enterSends" | "suggestsFollowUps">>;

interface Viewing extends Viewer {
  /** Shows at once, and is rolled back if it cannot be saved. */
  prefer(preferences: Preferences): void;
}

const ViewerContext = createContext<Viewing | undefined>(undefined);

export function useViewer(): Viewing {
  return useProvided(ViewerContext);
}

export function ViewerProvider({ viewer, children }: { viewer: Viewer; children: ReactNode }) {
  const [timeZone, setTimeZone] = useState(viewer.timeZone);
  const [preferred, setPreferred] = useState<Preferences>({});

  // The server needs the zone for tools, and to group the history by date on a first paint.
  useEffect(() => {
    const actual = Intl.DateTimeFormat().resolvedOptions().timeZone;
    if (!actual || actual === "Etc/Unknown" || actual === viewer.timeZone) return;
    setTimeZone(actual);
    // If this fails, the next page load tries again.
    savePreferencesAction({ timeZone: actual }).catch(() => {});
  }, [viewer.timeZone]);

  // Someone else's session may have run out in this browser without a sign-out.
  useEffect(() => clearLocal(viewer.id), [viewer.id]);

  const value = useMemo<Viewing>(
    () => ({
      ...viewer,
      ...preferred,
      timeZone,
      prefer(preferences) {
        setPreferred({ ...preferred, ...preferences });
        unwrap(savePreferencesAction(preferences)).catch((error) => {
          setPreferred(preferred);
          toastFailure("The setting was not saved", error);
        });
      },
    }),
    [viewer, preferred, timeZone],
  );
  return <ViewerContext value={value}>{children}</ViewerContext>;
}
