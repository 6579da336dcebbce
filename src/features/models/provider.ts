import type { LanguageModelV4 } from "@ai-sdk/provider";
import type { Quirk, Quirks } from "./quirks";

export interface ListedModel {
  /** The provider's own id. */
  id: string;
  name: string;
  /** The context window, if the provider tells. */
  windowTokens?: number;
  quirks?: Quirk[];
}

export interface Connection {
  baseUrl: string;
  apiKey?: string;
}

/** A source of models. Everything that differs between sources stays behind this. */
export interface Provider extends Connection {
  /** The prefix in `provider:id`. */
  id: string;
  name: string;
  /** The setting to point at when the provider turns a key down. */
  keySetting?: string;
  /** The setting to point at when it cannot be reached, if its address came from one. */
  urlSetting?: string;
  listModels(signal: AbortSignal): Promise<ListedModel[]>;
  /** A client for one call. */
  languageModel(id: string, quirks: Quirks): LanguageModelV4;
}

/** A model that can be called. */
export interface Model extends ListedModel {
  /** What callers and users name it by: its own id, or `provider:id` where two providers share that. */
  id: string;
  ownId: string;
  provider: Provider;
}
