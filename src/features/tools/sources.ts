import { isToolUIPart } from "ai";
import type { Message, Part } from "@/features/chats/message";

/** A page that a tool found or read, under the number that answers cite it by. */
export interface Source {
  number: number;
  url: string;
  title: string;
}

/** An address as it is requested, or `undefined` if it is none on the web. */
export function webAddress(text: string): string | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) return undefined;
  url.hash = "";
  return url.href;
}

/** The sources in a reply's tool results. A stored result may be anyone's, so each is checked. */
export function sourcesIn(parts: Part[]): Source[] {
  return parts.flatMap((part) => {
    const { sources } = Object(isToolUIPart(part) && part.output);
    return (Array.isArray(sources) ? sources : []).flatMap((source) => {
      const { number, url, title } = Object(source);
      const address = Number.isInteger(number) && webAddress(String(url));
      return address ? { number, url: address, title: String(title) } : [];
    });
  });
}

function typedAddresses(text: string): string[] {
  const words =
    text.match(/[^\s<>"“”「」，。]{4,2000}/g)?.filter((word) => /[.:]/.test(word)) ?? [];
  return words.flatMap((word) => {
    const start = word.slice(Math.max(0, word.search(/https?:\/\//i))).replace(/^[(['‘*`]+/, "");
    // Punctuation or unspaced words after an address may or may not belong to it.
    const ends = [
      start,
      start.replace(/[^ -~].*/, ""),
      start.replace(/[.,;:!?'’*`]+$/, ""),
      start.replace(/[.,;:!?'’*`)\]]+$/, ""),
    ];
    return ends.flatMap((end) =>
      /^https?:/i.test(end) ? end : [`https://${end}`, `http://${end}`],
    );
  });
}

/** The pages that a branch knows of. Their numbers hold for the whole branch. */
export class Sources {
  readonly #numbers = new Map<string, number>();
  readonly #typed: string[];
  #last = 0;

  constructor(branch: Pick<Message, "role" | "parts">[]) {
    const asked = branch.flatMap(({ role, parts }) => (role === "user" ? parts : []));
    this.#typed = asked.flatMap((part) => (part.type === "text" ? part.text : []));
    for (const { url, number } of sourcesIn(branch.flatMap(({ parts }) => parts))) {
      this.#numbers.set(url, number);
      this.#last = Math.max(this.#last, number);
    }
  }

  add(url: string, title: string): Source {
    const number = this.#numbers.get(url) ?? ++this.#last;
    this.#numbers.set(url, number);
    return { number, url, title };
  }

  /** The user typed it, a search returned it, or it has been read: so the model did not make it up to carry something. */
  vouchesFor(address: string): boolean {
    const url = webAddress(address);
    if (!url) return false;
    return (
      this.#numbers.has(url) ||
      this.#typed.some((text) => typedAddresses(text).some((typed) => webAddress(typed) === url))
    );
  }
}
