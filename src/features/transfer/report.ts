import { oneLine, shorten } from "@/platform/text";
import type { Import } from "./tables";

export const MAX_IMPORT_BYTES = 2 * 1024 ** 3;
export const IMPORT_TOO_LARGE = "An import may be at most 2 GB.";
export const ALREADY_HERE = "Already in Parley.";

const MAX_REASONS = 20;
const MAX_TITLES = 5;

export interface Reason {
  outcome: "skipped" | "failed";
  reason: string;
  count: number;
  /** The first few chats that it applies to. */
  titles: string[];
}

/** An import as the API shows it. */
export interface ImportReport
  extends Pick<
    Import,
    "id" | "filename" | "progress" | "imported" | "skipped" | "failed" | "reasons" | "error"
  > {
  status: "running" | "done" | "failed";
}

export function toReport({
  id,
  filename,
  status,
  progress,
  imported,
  skipped,
  failed,
  reasons,
  error,
}: Import): ImportReport {
  return {
    id,
    filename,
    status: status === "uploading" ? "running" : status,
    progress,
    imported,
    skipped,
    failed,
    reasons,
    error,
  };
}

export function withReason(
  reasons: Reason[],
  { outcome, reason, title }: Omit<Reason, "count" | "titles"> & { title?: string },
): Reason[] {
  const isNew = !reasons.some((each) => each.reason === reason);
  const text =
    isNew && reasons.length >= MAX_REASONS ? `It was ${outcome} for another reason.` : reason;
  const known = reasons.find((each) => each.reason === text);
  const titles = [...(known?.titles ?? []), ...(title ? [shorten(oneLine(title), 80)] : [])].slice(
    0,
    MAX_TITLES,
  );
  const counted = { outcome, reason: text, count: (known?.count ?? 0) + 1, titles };
  return known ? reasons.map((each) => (each === known ? counted : each)) : [...reasons, counted];
}

/** Importing nothing is no success, unless that is because it was all imported before. */
export function verdictOn({
  imported,
  belongings,
  reasons,
}: Import): Pick<Import, "status" | "error"> {
  if (imported + belongings > 0 || reasons.some(({ reason }) => reason === ALREADY_HERE))
    return { status: "done", error: null };
  return {
    status: "failed",
    error: reasons.length > 0 ? "None of its chats could be imported." : "The file holds no chats.",
  };
}
