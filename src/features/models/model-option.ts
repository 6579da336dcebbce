import type { Model } from "./provider";

/** A model as the API and the picker show it. */
export interface ModelOption {
  id: string;
  name: string;
  provider: string;
  providerName: string;
}

export function toModelOption({ id, name, provider }: Model): ModelOption {
  return { id, name, provider: provider.id, providerName: provider.name };
}
