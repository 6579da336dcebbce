"use client";

import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";

// A self-hosted server can be reachable while the browser believes that it is offline.
const always = { networkMode: "always", retry: false } as const;

export function QueryProvider({ children }: { children: ReactNode }) {
  const [client] = useState(
    () => new QueryClient({ defaultOptions: { queries: always, mutations: always } }),
  );
  return <QueryClientProvider client={client}>{children}</QueryClientProvider>;
}
