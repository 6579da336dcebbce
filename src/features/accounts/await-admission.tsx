"use client";

import { useEffect } from "react";

const POLL_MS = 5000;

/** Leaves the waiting page once the server would no longer show it. */
export function AwaitAdmission() {
  useEffect(() => {
    const timer = setInterval(async () => {
      if (document.hidden) return;
      const response = await fetch(location.href, { redirect: "manual" }).catch(() => undefined);
      if (response?.type === "opaqueredirect") location.reload();
    }, POLL_MS);
    return () => clearInterval(timer);
  }, []);
  return null;
}
