import { isConversation, type Reading, readEntry } from "./conversation";
import { type ExportFile, exportFiles } from "./export-files";
import { jsonEntries } from "./json-entries";
import { ACCEPTED, REASONS, UnreadableExport } from "./problems";
import type { Outcome } from "./source";

export { UnreadableExport };

/** `progress` runs from 0 to 1 through the whole upload, and never goes back. */
export type Found = { progress: number } & Outcome;

type Placed = Reading & { progress: number };

const MAX_UNREADABLE_IN_A_ROW = 10_000;

/**
 * One item for each conversation in the zip or JSON file at `path`, the same each time it is read.
 * Throws `UnreadableExport`, before any item, if nothing in the file is recognised.
 */
export async function* readExport(path: string, scratchDir: string): AsyncGenerator<Found> {
  // Failures wait for the first recognised conversation: without one, the file as a whole is wrong.
  const waiting: Found[] = [];
  let isExport = false;
  let cause: string | undefined;
  let progress = 0;
  for await (const reading of readFiles(path, scratchDir)) {
    cause ??= reading.cause;
    if (!reading.outcome) continue;
    progress = Math.min(1, Math.max(progress, reading.progress));
    isExport ||= reading.isRecognised;
    if (isExport || waiting.length <= MAX_UNREADABLE_IN_A_ROW) {
      waiting.push({ progress, ...reading.outcome });
    }
    if (isExport) yield* waiting.splice(0);
  }
  if (!isExport) {
    throw new UnreadableExport(cause ?? `No conversations were found in this file. ${ACCEPTED}`);
  }
}

async function* readFiles(path: string, scratchDir: string): AsyncGenerator<Placed> {
  for await (const file of exportFiles(path, scratchDir)) {
    if ("reason" in file) yield unreadable(file.reason, file.to);
    else yield* readFile(file);
  }
}

async function* readFile(file: ExportFile): AsyncGenerator<Placed> {
  const waiting: Placed[] = [];
  let holdsChats = file.shouldHoldChats;
  let unreadableInARow = 0;
  try {
    for await (const entry of jsonEntries(file.read(), isConversation)) {
      const reading = readEntry(entry);
      const isNotJson = "fault" in entry && entry.fault === "notJson";
      const progress = file.from + (file.to - file.from) * Math.min(1, entry.end / file.size);
      holdsChats ||= reading.isRecognised || (reading.cause !== undefined && !isNotJson);
      waiting.push({ ...reading, progress });
      if (holdsChats) yield* waiting.splice(0);
      unreadableInARow = reading.isRecognised ? 0 : unreadableInARow + 1;
      if (unreadableInARow < MAX_UNREADABLE_IN_A_ROW) continue;
      if (holdsChats) yield failure(REASONS.abandoned, file.to);
      return;
    }
  } catch (error) {
    if (!(error instanceof UnreadableExport)) throw error;
    yield unreadable(error.message, file.to);
  }
}

function failure(reason: string, progress: number): Placed {
  return { isRecognised: false, outcome: { outcome: "failed", reason }, progress };
}

function unreadable(reason: string, progress: number): Placed {
  return { ...failure(reason, progress), cause: reason };
}
