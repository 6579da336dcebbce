import type { LanguageModelV4 } from "@ai-sdk/provider";

export interface ListedModel {
  /** The provider's own id. */
  id: string;
  name: string;
}

/** A source of models. Everything that differs between sources stays behind this. */
export interface Provider {
  /** The prefix in `provider:id`. */
  id: string;
  name: string;
  /** The setting to point at when the provider turns a key down. */
  keySetting?: string;
  listModels(signal: AbortSignal): Promise<ListedModel[]>;
  languageModel(id: string): LanguageModelV4;
}

/** A model that can be called. */
export interface Model {
  /** What callers and users name it by: its own id, or `provider:id` where two providers share that. */
  id: string;
  ownId: string;
  name: string;
  provider: Provider;
}
