import type {
  LanguageModelV4Middleware,
  LanguageModelV4StreamPart as Part,
} from "@ai-sdk/provider";
import { mapParts } from "./map-parts";
import { continues } from "./merge-deltas";

type TextPiece = Extract<Part, { type: "text-delta" | "reasoning-delta" }>;

/**
 * Takes the middle of a text around `streamText`, whose stages cost much and add nothing to it. A piece
 * goes this way only when all text before it has come out of the SDK, so the order holds.
 */
export class TextBypass {
  readonly #deliver: (piece: TextPiece) => void;
  #lengthUnderway = 0;
  #previous: Part | undefined;
  /** The SDK renames a text whose id the provider has used before. */
  #id = "";

  constructor(deliver: (piece: TextPiece) => void) {
    this.#deliver = deliver;
  }

  /** To be told of each piece that comes out of the SDK. */
  arrived({ id, text }: { id: string; text: string }): void {
    this.#id = id;
    this.#lengthUnderway -= text.length;
  }

  readonly middleware: LanguageModelV4Middleware = {
    specificationVersion: "v4",
    wrapStream: async ({ doStream }) => {
      const result = await doStream();
      return { ...result, stream: mapParts(result.stream, (part) => this.#route(part)) };
    },
  };

  #route(part: Part): Part[] {
    const previous = this.#previous;
    // An empty piece leaves no sign of when it has come out.
    this.#previous = "delta" in part && !part.delta ? undefined : part;
    if (part.type !== "text-delta" && part.type !== "reasoning-delta") return [part];
    if (this.#lengthUnderway === 0 && continues(previous, part)) {
      this.#deliver({ type: part.type, id: this.#id, delta: part.delta });
      return [];
    }
    this.#lengthUnderway += part.delta.length;
    return [part];
  }
}
