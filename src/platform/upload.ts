import "server-only";
import { Readable } from "node:stream";
import { Busboy, type BusboyFileStream } from "@fastify/busboy";
import { z } from "zod";
import { refuse } from "./errors";

/** A file that is still arriving. Reading it throws a refusal if it is too large or breaks off. */
export interface Upload {
  filename: string;
  content: AsyncIterable<Buffer>;
}

const NO_FILE = "Send the file as the field `file` of a multipart/form-data body.";
/** Room for the boundaries and headers around a file of the largest size. */
const WRAPPING_BYTES = 64 * 1024;

export const upload = z.custom<Upload>(
  (value) => Symbol.asyncIterator in Object(Object(value).content),
  NO_FILE,
);

/** For `route`: reads a multipart body as far as the start of its field `file`, and holds none of it. */
export function multipartBody(maxBytes: number, tooLarge: string) {
  return async ({ headers, body }: Request): Promise<{ file?: Upload }> => {
    const type = headers.get("content-type") ?? "";
    if (!body || !/^multipart\/form-data;.*boundary=./i.test(type)) return {};
    if (Number(headers.get("content-length")) > maxBytes + WRAPPING_BYTES)
      throw refuse("too_large", tooLarge);

    const parser = Busboy({
      headers: { "content-type": type },
      limits: { fileSize: maxBytes, fields: 0, parts: 20 },
    });
    // Cancelling the body would close the socket before a refusal is sent.
    const source = Readable.from(body.values({ preventCancel: true }), { objectMode: false });

    async function* read(stream: BusboyFileStream): AsyncGenerator<Buffer> {
      try {
        for await (const bytes of stream) {
          if (stream.truncated) break;
          yield bytes;
        }
      } catch {
        throw refuse("invalid_request", "The upload broke off. Send the file again.");
      } finally {
        source.unpipe(parser);
      }
      if (stream.truncated) throw refuse("too_large", tooLarge);
    }

    return new Promise((resolve) => {
      let file: BusboyFileStream | undefined;
      const breakOff = (error: unknown) => {
        file?.destroy(new Error("The body broke off.", { cause: error }));
        resolve({});
      };
      parser.on("file", (field, stream, filename) => {
        // An error is read from the stream, which may not be read yet.
        stream.on("error", () => {});
        if (file || field !== "file") return void stream.resume();
        file = stream;
        stream.on("limit", () => stream.push(null));
        resolve({ file: { filename: filename ?? "", content: read(stream) } });
      });
      parser.on("finish", () => resolve({})).on("error", breakOff);
      source.on("error", breakOff).pipe(parser);
    });
  };
}
