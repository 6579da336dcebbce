import { createReadStream } from "node:fs";
import { pipeline, type Readable } from "node:stream";
import { crc32, createInflateRaw } from "node:zlib";
import yauzl from "yauzl";
import { REASONS, UnreadableExport } from "./problems";

const DEFLATED = 8;
const CHUNK_BYTES = 64 * 1024;

/** What one upload may still use, over all of the zips inside it. */
export interface Allowance {
  entries: number;
  bytes: number;
}

export interface ZippedFile {
  name: string;
  size: number;
  read(): AsyncGenerator<Buffer>;
}

export interface Zip {
  files: ZippedFile[];
  close(): void;
}

/** Lists the files whose names match. Names are never used as paths, so any name is safe. */
export async function openZip(path: string, wanted: RegExp, allowance: Allowance): Promise<Zip> {
  const zip = await yauzl
    .openPromise(path, { autoClose: false, decodeStrings: false })
    .catch((error: unknown) => Promise.reject(asUnreadable(error)));
  try {
    allowance.entries -= zip.entryCount;
    if (allowance.entries < 0) throw new UnreadableExport(REASONS.zipTooMany);
    const files: ZippedFile[] = [];
    for await (const entry of zip.eachEntry()) {
      const name = entry.fileNameRaw.toString().replaceAll("\\", "/");
      if (!wanted.test(name)) continue;
      const read = () => unpack(path, zip, entry, allowance);
      files.push({ name, size: entry.uncompressedSize, read });
    }
    return { files, close: () => zip.close() };
  } catch (error) {
    zip.close();
    throw asUnreadable(error);
  }
}

// yauzl's own streams do not check the checksum, without which damage can pass as changed text.
async function* unpack(path: string, zip: yauzl.ZipFile, entry: yauzl.Entry, allowance: Allowance) {
  if (entry.isEncrypted()) throw new UnreadableExport(REASONS.zipEncrypted);
  if (!entry.canDecodeFileData()) throw new UnreadableExport(REASONS.zipMethod);
  if (entry.uncompressedSize > allowance.bytes) throw new UnreadableExport(REASONS.zipTooLarge);
  allowance.bytes -= entry.uncompressedSize;
  if (entry.compressedSize === 0) return;
  try {
    const { fileDataStart: start } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
    const packed = createReadStream(path, { start, end: start + entry.compressedSize - 1 });
    const chunks: AsyncIterable<Buffer> =
      entry.compressionMethod === DEFLATED ? inflate(packed) : packed;
    let size = 0;
    let checksum = 0;
    for await (const chunk of chunks) {
      size += chunk.length;
      if (size > entry.uncompressedSize) throw new UnreadableExport(REASONS.zipDamaged);
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (checksum !== entry.crc32) throw new UnreadableExport(REASONS.zipDamaged);
  } catch (error) {
    throw asUnreadable(error);
  }
}

function inflate(packed: Readable): Readable {
  // An error reaches whoever iterates over the result.
  return pipeline(packed, createInflateRaw({ chunkSize: CHUNK_BYTES }), () => {});
}

/** A failing disk is the server's fault, and must not be blamed on the zip. */
function asUnreadable(error: unknown): unknown {
  if (error instanceof UnreadableExport || (error instanceof Error && "syscall" in error)) {
    return error;
  }
  const isEncrypted = error instanceof Error && error.message.includes("encryption");
  return new UnreadableExport(isEncrypted ? REASONS.zipEncrypted : REASONS.zipDamaged);
}
