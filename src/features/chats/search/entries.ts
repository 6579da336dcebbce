import { type Message, wordingOf } from "@/features/chats/message";
import type { searchEntries } from "@/features/chats/tables";
import { wordsOf } from "./words";

// Text as Postgres's `tsvector` and `tsquery` literals. Every term begins with a key of its owner, so
// that a search reads only that user's part of the index, however many users there are.

/** A `tsvector` holds at most a megabyte, and a term takes up to 170 bytes. */
const MAX_TERMS = 6000;
/** Enough to rank by. */
const MAX_POSITIONS = 4;
const LAST_POSITION = 16_383;

export function lexeme(userId: string, term: string): string {
  return `'${userId.slice(0, 8)}${term}'`;
}

/** One vector, or several for a text with very many different words. */
export function vectorsOf(userId: string, text: string): string[] {
  const vectors: Map<string, number[]>[] = [];
  let position = 0;
  for (const { term } of wordsOf(text.normalize("NFC"))) {
    let terms = vectors.at(-1);
    if (!terms || (terms.size >= MAX_TERMS && !terms.has(term))) {
      terms = new Map();
      vectors.push(terms);
    }
    const positions = terms.get(term) ?? [];
    if (positions.length === 0) terms.set(term, positions);
    position = Math.min(position + 1, LAST_POSITION);
    if (positions.length < MAX_POSITIONS) positions.push(position);
  }
  return vectors.map((terms) =>
    Array.from(terms, ([term, at]) => `${lexeme(userId, term)}:${at}`).join(" "),
  );
}

/** The columns that go with a title. */
export function titled(userId: string, title: string): { title: string; titleTerms: string } {
  return { title, titleTerms: vectorsOf(userId, title)[0] ?? "" };
}

export function entriesOf(
  chat: { id: string; userId: string },
  message: Pick<Message, "id" | "parts">,
): (typeof searchEntries.$inferInsert)[] {
  return vectorsOf(chat.userId, wordingOf(message)).map((terms, piece) => ({
    chatId: chat.id,
    messageId: message.id,
    piece,
    terms,
  }));
}

/** Each of `starts` finds a term as the start of a word. `whole` ranks whole words higher. */
export function queriesOf(userId: string, terms: string[]): { starts: string[]; whole: string } {
  const lexemes = terms.map((term) => lexeme(userId, term));
  return { starts: lexemes.map((each) => `${each}:*`), whole: lexemes.join(" | ") };
}
