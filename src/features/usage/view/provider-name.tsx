"use client";

import { useModels } from "@/features/models/models-provider";

/** A call records its provider's id, which stands for one that is no longer offered. */
export function ProviderName({ id }: { id: string }) {
  return useModels().models.find(({ provider }) => provider === id)?.providerName ?? id;
}
