import { wordsOf } from "./model";
import { until } from "./until";

/** A reply's stream as one client sees it, read in the background as it arrives. */
export class ReplyStream {
  chunks = [];
  heartbeats = 0;
  #reader;

  constructor(response, chatId) {
    this.response = response;
    this.chatId = chatId;
    this.#reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    /** Resolves when the stream ends, cleanly or not. */
    this.ended = this.#read().then(
      () => this,
      () => this,
    );
  }

  get id() {
    return this.chunks[0]?.messageId;
  }

  get text() {
    return this.of("text-delta")
      .map(({ delta }) => delta)
      .join("");
  }

  get metadata() {
    return Object.assign({}, ...this.chunks.map((chunk) => chunk.messageMetadata));
  }

  get statuses() {
    return this.of("data-status").flatMap(({ data }) => data.text || []);
  }

  get outcomes() {
    return this.metadata.attempts.map(({ outcome }) => outcome);
  }

  of(type) {
    return this.chunks.filter((chunk) => chunk.type === type);
  }

  async firstWords(count) {
    await until(() => wordsOf(this.text).length >= count, `${count} words`);
    return this.text;
  }

  first(type) {
    return until(() => this.of(type)[0], `a ${type} chunk`);
  }

  disconnect() {
    return this.#reader.cancel();
  }

  async #read() {
    let buffer = "";
    for (let read = await this.#reader.read(); !read.done; read = await this.#reader.read()) {
      const events = (buffer + read.value).split("\n\n");
      buffer = events.pop();
      for (const event of events) {
        if (event.startsWith(":")) this.heartbeats++;
        else if (event !== "data: [DONE]")
          this.chunks.push(JSON.parse(event.slice("data: ".length)));
      }
    }
  }
}
