import type { Model } from "./provider";

/** A model as the API and the picker show it. */
export interface ModelOption {
  id: string;
  name: string;
  provider: string;
  providerName: string;
}

export interface Offer {
  models: ModelOption[];
  /** What a message that names no model goes to. It may be missing from the list while its provider is down. */
  usual: string | null;
}

export function toModelOption({ id, name, provider }: Model): ModelOption {
  return { id, name, provider: provider.id, providerName: provider.name };
}
