import { vectorsOf } from "@/features/chats/search/entries";
import { answerWith } from "@/platform/apart-program";
import type { Draft } from "./document";
import { passagesOf } from "./passages";

export interface Indexed {
  part: number;
  text: string;
  terms: string;
}

await answerWith((document: Pick<Draft, "kind" | "content">): Indexed[] =>
  Array.from(passagesOf(document), (passage) => ({
    ...passage,
    terms: vectorsOf("", passage.text)[0] ?? "",
  })),
);
