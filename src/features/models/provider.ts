import type { LanguageModelV4 } from "@ai-sdk/provider";
import type { Quirk, Quirks } from "./quirks";

/** US dollars for a million tokens. */
export interface Prices {
  input: number;
  /** Without one, cached input costs as much as any other. */
  cachedInput?: number;
  output: number;
}

export interface ListedModel {
  /** The provider's own id. */
  id: string;
  name: string;
  /** The context window, if the provider tells. */
  windowTokens?: number;
  prices?: Prices;
  quirks?: Quirk[];
}

export interface Connection {
  baseUrl: string;
  apiKey?: string;
}

/** Speaks to a source of models. Everything that differs between sources stays behind this. */
export interface Client extends Connection {
  name: string;
  listModels(signal: AbortSignal): Promise<ListedModel[]>;
  /** For one call. */
  languageModel(id: string, quirks: Quirks): LanguageModelV4;
}

export interface Provider extends Client {
  /** The prefix in `provider:id`. */
  id: string;
  /** Where its key was given, to point at when that is turned down. */
  keySetting?: string;
  /** Where its address was given, if it was, to point at when it cannot be reached. */
  urlSetting?: string;
}

/** A model that can be called. */
export interface Model extends ListedModel {
  /** What callers and users name it by: its own id, or `provider:id` where two providers share that. */
  id: string;
  ownId: string;
  provider: Provider;
}
