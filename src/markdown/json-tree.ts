import type { RootContent } from "mdast";
import { type Blocks, NO_BLOCKS, readBlocks } from "./blocks";
import { isSafeAddress } from "./safe-address";

/** An mdast node, with nothing that only the parser needs. */
export interface JsonNode {
  type: string;
  children?: JsonNode[];
  [field: string]: unknown;
}

function toJson(node: RootContent): JsonNode {
  const fields = Object.entries(node).filter(
    ([name, value]) => !["position", "data", "children"].includes(name) && value !== undefined,
  );
  const json: JsonNode = { type: node.type, ...Object.fromEntries(fields) };
  if ("url" in node && !isSafeAddress(node.url)) json.url = "";
  if ("children" in node) json.children = node.children.map(toJson);
  return json;
}

/** Turns a growing text into JSON nodes. Those of a block that has settled stay the same objects. */
export class JsonReader {
  #blocks: Blocks = NO_BLOCKS;
  readonly #made = new WeakMap<RootContent, JsonNode>();

  /** `fields` are added to each outermost node. */
  constructor(readonly fields: object) {}

  read(text: string, streaming: boolean): JsonNode[] {
    this.#blocks = readBlocks(text, streaming, this.#blocks);
    const { settled, open } = this.#blocks;
    return [...settled, open]
      .flatMap(({ nodes }) => nodes)
      .map((node) => {
        const json = this.#made.get(node) ?? { ...toJson(node), ...this.fields };
        this.#made.set(node, json);
        return json;
      });
  }
}
