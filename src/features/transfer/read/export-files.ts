import { createReadStream, createWriteStream } from "node:fs";
import { mkdir, mkdtemp, open, rm } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { REASONS, UnreadableExport } from "./problems";
import { type Allowance, openZip, type ZippedFile } from "./zip";

const MAX_DEPTH = 3;
const MAX_ENTRIES = 200_000;
const MAX_UNPACKED_BYTES = 8 * 1024 ** 3;

const JSON_OR_ZIP = /\.(json|zip)$/i;
const MACOS_METADATA = /(^|\/)(__MACOSX\/|\._)/;
const CONVERSATIONS = /(^|\/)conversations(-\d+)?( \(?\d+\)?)?\.json$/i;

/** A file's share of the whole upload, each end from 0 to 1. */
interface Span {
  from: number;
  to: number;
}

export interface ExportFile extends Span {
  size: number;
  /** False for a file that merely lay in the zip, and is passed over if it holds no chats. */
  shouldHoldChats: boolean;
  read(): AsyncIterable<Buffer>;
}

/** A file to read, or the reason why a zip could not be opened. */
type Located = ExportFile | (Span & { reason: string });

interface Unpacking {
  scratchDir: string;
  allowance: Allowance;
  depth: number;
}

/** The files of an upload that may hold chats. Each can be read until the next is asked for. */
export async function* exportFiles(path: string, scratchDir: string): AsyncGenerator<Located> {
  const whole = { from: 0, to: 1 };
  const { isZip, size } = await inspect(path);
  if (!isZip) {
    yield { ...whole, size, shouldHoldChats: true, read: () => createReadStream(path) };
    return;
  }
  const allowance = { entries: MAX_ENTRIES, bytes: MAX_UNPACKED_BYTES };
  yield* orReason(filesOfZip(path, whole, { scratchDir, allowance, depth: 1 }), whole);
}

async function inspect(path: string) {
  const file = await open(path);
  try {
    const { buffer } = await file.read(Buffer.alloc(4), 0, 4, 0);
    const isZip = ["504b0304", "504b0506", "504b0708"].includes(buffer.toString("hex"));
    return { isZip, size: (await file.stat()).size };
  } finally {
    await file.close();
  }
}

async function* orReason(files: AsyncGenerator<Located>, span: Span): AsyncGenerator<Located> {
  try {
    yield* files;
  } catch (error) {
    if (!(error instanceof UnreadableExport)) throw error;
    yield { ...span, reason: error.message };
  }
}

async function* filesOfZip(path: string, span: Span, how: Unpacking): AsyncGenerator<Located> {
  const zip = await openZip(path, JSON_OR_ZIP, how.allowance);
  try {
    const files = choose(zip.files);
    const total = files.reduce((sum, { size }) => sum + size, 0) || 1;
    const place = (bytes: number) => span.from + (span.to - span.from) * (bytes / total);
    let passed = 0;
    for (const file of files) {
      const share = { from: place(passed), to: place(passed + file.size) };
      passed += file.size;
      if (/\.zip$/i.test(file.name)) yield* orReason(filesOfInnerZip(file, share, how), share);
      else yield { ...file, ...share, shouldHoldChats: CONVERSATIONS.test(file.name) };
    }
  } finally {
    zip.close();
  }
}

async function* filesOfInnerZip(file: ZippedFile, span: Span, how: Unpacking) {
  if (how.depth >= MAX_DEPTH) throw new UnreadableExport(REASONS.zipTooDeep);
  await mkdir(how.scratchDir, { recursive: true });
  const folder = await mkdtemp(join(how.scratchDir, "zip-"));
  try {
    // A zip is read from its end, so it cannot be streamed out of another.
    const path = join(folder, "inner.zip");
    await pipeline(file.read(), createWriteStream(path));
    yield* filesOfZip(path, span, { ...how, depth: how.depth + 1 });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/**
 * What lies beside a conversations file is account data and attachments, which stay unread. The
 * order is by name, because packing a zip again changes the order of its entries.
 */
function choose(all: ZippedFile[]): ZippedFile[] {
  const files = all.filter(({ name }) => !MACOS_METADATA.test(name));
  const exportFolders = new Set(
    files.filter(({ name }) => CONVERSATIONS.test(name)).map(({ name }) => foldersOf(name).at(-1)),
  );
  const isBeside = (name: string) => foldersOf(name).some((folder) => exportFolders.has(folder));
  return files
    .filter(({ name }) => CONVERSATIONS.test(name) || !isBeside(name))
    .sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
}

/** Outermost first. No export lies deeper than the cap, which keeps a hostile name cheap. */
function foldersOf(name: string): string[] {
  return name.split("/", 16).map((_, depth, steps) => steps.slice(0, depth).join("/"));
}
