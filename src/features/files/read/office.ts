import { Refusal, unusable } from "@/platform/errors";
import type { Reading } from "./reading";
import { readWord } from "./word";
import { readWorkbook } from "./workbook";
import { unpack } from "./zip";

const DOCX = "application/vnd.openxmlformats-officedocument.wordprocessingml.document";
const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

export async function readOffice(bytes: Buffer, filename: string): Promise<Reading> {
  try {
    const parts = await unpack(bytes);
    if (parts.keys().some((name) => /^word\/document\d*\.xml$/.test(name))) {
      const content = await readWord(parts);
      return {
        mediaType: DOCX,
        documents: content ? [{ title: filename, kind: "text", content }] : [],
      };
    }
    if (parts.has("xl/workbook.xml"))
      return { mediaType: XLSX, documents: await readWorkbook(parts, filename) };
  } catch (error) {
    throw error instanceof Refusal
      ? error
      : unusable("This file is damaged or incomplete. Save it again.");
  }
  throw unusable(
    "This is an archive, or a format that Parley cannot read. Unpack it, or save it as PDF, DOCX or XLSX.",
  );
}
