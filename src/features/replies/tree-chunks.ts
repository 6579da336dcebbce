import type { Chunk } from "@/features/chats/message";
import { patchesBetween } from "@/markdown/json-patch";
import { type JsonNode, JsonReader } from "@/markdown/json-tree";

/** However hard a text is to parse, one follower's tree takes at most this share of the processor. */
const MAX_SHARE = 0.1;
const UNNOTICED_MS = 5;

interface Text {
  id: string;
  source: string;
  isOpen: boolean;
  reader: JsonReader;
  /** None while they are out of date. */
  nodes?: JsonNode[];
}

/** For `?render=tree`: adds to one follower's chunks a parsed tree of the reply's text. */
export class TreeChunks {
  readonly #texts: Text[] = [];
  #textsBeforeStep = 0;
  /** What the client has. None if it needs a snapshot. */
  #sent: JsonNode | undefined;
  #restUntil = 0;

  /** `known` is what the client has of the reply already. */
  constructor(known: Chunk[] = []) {
    for (const chunk of known) this.#take(chunk);
  }

  add(chunks: Chunk[]): Chunk[] {
    for (const chunk of chunks) this.#take(chunk);
    // A stock client reads no further than an error.
    const end = chunks.findIndex(({ type }) => type === "error" || type === "finish");
    if (end >= 0) {
      for (const text of this.#texts)
        if (text.isOpen) Object.assign(text, { isOpen: false, nodes: undefined });
      const tree = this.#tree();
      return chunks.toSpliced(end, 0, ...this.#patchesTo(tree), snapshot(tree));
    }
    const isFirst = !this.#sent;
    if (!isFirst && performance.now() < this.#restUntil) return chunks;
    const tree = this.#tree();
    return [...chunks, ...this.#patchesTo(tree), ...(isFirst ? [snapshot(tree)] : [])];
  }

  #take(chunk: Chunk): void {
    const texts = this.#texts;
    if (chunk.type === "start-step") this.#textsBeforeStep = texts.length;
    else if (chunk.type === "reset-step") {
      // With the step's parts, a stock client drops a snapshot that lay among them.
      texts.length = this.#textsBeforeStep;
      this.#sent = undefined;
    } else if (chunk.type === "text-start") {
      texts.push({
        id: chunk.id,
        source: "",
        isOpen: true,
        reader: new JsonReader({ part: texts.length }),
      });
    } else if (chunk.type === "text-delta" || chunk.type === "text-end") {
      const text = texts.findLast(({ id }) => id === chunk.id);
      if (!text) return;
      if (chunk.type === "text-delta") text.source += chunk.delta;
      else text.isOpen = false;
      text.nodes = undefined;
    }
  }

  #tree(): JsonNode {
    const startedAt = performance.now();
    const children = this.#texts.flatMap((text) => {
      text.nodes ??= text.reader.read(text.source, text.isOpen);
      return text.nodes;
    });
    const tookMs = performance.now() - startedAt;
    if (tookMs > UNNOTICED_MS) this.#restUntil = startedAt + tookMs / MAX_SHARE;
    return { type: "root", children };
  }

  #patchesTo(tree: JsonNode): Chunk[] {
    const patches = this.#sent ? patchesBetween(this.#sent, tree) : [];
    this.#sent = tree;
    return patches.map((data) => ({ type: "data-mdxPatch", data, transient: true }));
  }
}

// With an id, a later snapshot takes the place of an earlier one in the message.
function snapshot(tree: JsonNode): Chunk {
  return { type: "data-mdxTree", id: "tree", data: tree };
}
