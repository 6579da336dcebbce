import mammoth from "mammoth";
import readExcelFile from "read-excel-file/node";
import yauzl from "yauzl";
import { tidyRows } from "@/features/documents/table/tidy";
import { Refusal, unusable } from "@/platform/errors";
import { textOfHtml } from "./html";
import type { Reading } from "./reading";

const MAX_UNPACKED_BYTES = 200 * 2 ** 20;
/** Real documents pack to about a thirtieth at best. */
const MAX_RATIO = 200;
const HARMLESS_BYTES = 10 * 2 ** 20;
const MAX_ENTRIES = 10_000;
const MAX_SHEETS = 50;

const DOCX = "application/vnd.openxmlformats-officedocument.wordprocessingml.document";
const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

export async function readOffice(bytes: Buffer, filename: string): Promise<Reading> {
  try {
    const names = await namesInSafeZip(bytes);
    if (names.some((name) => /^word\/document\d*\.xml$/.test(name)))
      return await readWord(bytes, filename);
    if (names.includes("xl/workbook.xml")) return await readWorkbook(bytes, filename);
  } catch (error) {
    throw error instanceof Refusal
      ? error
      : unusable("This file is damaged or incomplete. Save it again.");
  }
  throw unusable(
    "This is an archive, or a format that Parley cannot read. Unpack it, or save it as PDF, DOCX or XLSX.",
  );
}

/** Unpacks everything once without keeping it, since the readers would believe the sizes that a zip claims. */
async function namesInSafeZip(bytes: Buffer): Promise<string[]> {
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
  for (const entry of entries) for await (const _ of await zip.openReadStreamPromise(entry));
  return entries.map(({ fileName }) => fileName);
}

async function readWord(buffer: Buffer, title: string): Promise<Reading> {
  const convertImage = mammoth.images.imgElement(async () => ({ src: "" }));
  const content = textOfHtml((await mammoth.convertToHtml({ buffer }, { convertImage })).value);
  return { mediaType: DOCX, documents: content ? [{ title, kind: "text", content }] : [] };
}

async function readWorkbook(bytes: Buffer, filename: string): Promise<Reading> {
  const tables = (await readExcelFile(bytes)).flatMap(({ sheet, data }) => {
    const tidied = tidyRows(
      data.map((row) => row.map(cellText)),
      ".",
    );
    return tidied ? { sheet, ...tidied } : [];
  });
  if (tables.length > MAX_SHEETS)
    throw unusable(`A workbook may have at most ${MAX_SHEETS} sheets.`);
  return {
    mediaType: XLSX,
    documents: tables.map(({ sheet, ...table }) => ({
      ...table,
      kind: "table",
      title: tables.length > 1 ? `${filename} / ${sheet}` : filename,
    })),
  };
}

function cellText(value: unknown): string {
  // Excel shows 15 digits, and stores the noise of binary fractions beyond them.
  if (typeof value === "number")
    return String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (!(value instanceof Date)) return String(value ?? "");
  const [day = "", time = ""] = new Date(Math.round(value.getTime() / 1000) * 1000)
    .toISOString()
    .split(/[T.]/);
  // A time alone is stored as one on Excel's first day.
  const isTime = /^(1899-12-3|1904-01-01)/.test(day);
  return [!isTime && day, (isTime || time !== "00:00:00") && time.replace(/:00$/, "")]
    .filter(Boolean)
    .join(" ");
}
