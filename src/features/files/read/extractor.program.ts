import { answerWith } from "@/platform/apart-program";
import { unusable } from "@/platform/errors";
import { decode } from "./decode";
import type { Reading } from "./reading";
import { readText } from "./text";

const MAX_TEXT_BYTES = 30 * 2 ** 20;

const UNKNOWN =
  "Parley cannot read this kind of file. It takes PNG, JPEG, WebP, GIF, PDF, DOCX, XLSX, tables, text and code.";

async function read(bytes: Buffer, filename: string): Promise<Reading> {
  const start = bytes.toString("latin1", 0, 16);
  if (start.startsWith("PK\x03\x04")) return (await import("./office")).readOffice(bytes, filename);
  if (start.startsWith("\xd0\xcf\x11\xe0")) {
    throw unusable(
      bytes.includes("EncryptedPackage", 0, "utf16le")
        ? "This file is locked with a password. Save a copy without one."
        : "This is an old Office format. Save it as DOCX or XLSX.",
    );
  }
  if (start.startsWith("{\\rtf")) throw unusable("This is an RTF file. Save it as DOCX or PDF.");
  const { isPdf, readPdf } = await import("./pdf");
  if (isPdf(bytes)) {
    const { text } = await readPdf(bytes);
    return {
      mediaType: "application/pdf",
      documents: [{ title: filename, kind: "pdf", content: text }],
    };
  }
  const text = decode(bytes);
  if (text === undefined) throw unusable(UNKNOWN);
  return readText(text, filename);
}

await answerWith(async ({ bytes, filename }: { bytes: Buffer; filename: string }) => {
  const reading = await read(bytes, filename);
  const size = reading.documents.reduce((sum, { content }) => sum + Buffer.byteLength(content), 0);
  if (size === 0) throw unusable("This file has no text in it.");
  if (size > MAX_TEXT_BYTES) throw unusable("This file holds more than 30 MB of text.");
  return reading;
});
