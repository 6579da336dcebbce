import { buffer } from "node:stream/consumers";
import yauzl from "yauzl";
import { ZipFile } from "yazl";
import { unusable } from "@/platform/errors";

const MAX_UNPACKED_BYTES = 200 * 2 ** 20;
/** Real documents pack to about a thirtieth at best. */
const MAX_RATIO = 200;
const HARMLESS_BYTES = 10 * 2 ** 20;
const MAX_ENTRIES = 10_000;

/** The XML in an Office file, by path. */
export type Parts = Map<string, string>;

/** No part is unpacked past the size that it claims, so the claims can be judged first. */
export async function unpack(bytes: Buffer): Promise<Parts> {
  const zip = await yauzl.fromBufferPromise(bytes, { autoClose: false });
  if (zip.entryCount > MAX_ENTRIES)
    throw unusable(`This file holds more than ${MAX_ENTRIES} parts.`);
  const entries = await Array.fromAsync(zip.eachEntry());
  const size = entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0);
  if (size > MAX_UNPACKED_BYTES) throw unusable("This file unpacks to more than 200 MB.");
  if (size > HARMLESS_BYTES && size > bytes.length * MAX_RATIO)
    throw unusable(
      `This file unpacks to over ${MAX_RATIO} times its size, which no real document does.`,
    );
  const parts: Parts = new Map();
  for (const entry of entries.filter(({ fileName }) => /\.(xml|rels)$/i.test(fileName)))
    parts.set(entry.fileName, String(await buffer(await zip.openReadStreamPromise(entry))));
  return parts;
}

/** For the libraries, which take only whole files. */
export function pack(parts: Parts): Promise<Buffer> {
  const zip = new ZipFile();
  for (const [name, xml] of parts) zip.addBuffer(Buffer.from(xml), name, { compress: false });
  zip.end();
  return buffer(zip.outputStream);
}
