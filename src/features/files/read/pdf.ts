import { extractTextItems, getDocumentProxy, getMeta } from "unpdf";
import { joinPages } from "@/features/documents/pages";
import { unusable } from "@/platform/errors";
import { textOfPage } from "./pdf-layout";

const NO_TEXT = "(This page has no text. It may be a picture.)";

export function isPdf(bytes: Buffer): boolean {
  return /^\W{0,16}%PDF-/.test(bytes.toString("latin1", 0, 32));
}

export async function readPdf(bytes: Buffer): Promise<{ title: string; text: string }> {
  // The reader would make do with the pages that are there, and say nothing.
  const tail = bytes.toString("latin1", Math.max(0, bytes.length - 65_536));
  const end = tail.lastIndexOf("%%EOF");
  if (end < 0 || /\d \d+ obj/.test(tail.slice(end)))
    throw unusable("This PDF is damaged: it ends too early. Download or save it again.");

  const { title, pages } = await extract(bytes).catch((error: unknown) => {
    throw unusable(
      Object(error).name === "PasswordException"
        ? "This PDF is locked with a password. Save a copy without one."
        : "This PDF is damaged.",
    );
  });
  const letters = pages.join("").replace(/\s/g, "");
  if (!letters)
    throw unusable(
      "This PDF has no text. It may be a scan; run it through OCR, or attach its pages as images.",
    );
  if ((letters.match(/[\p{Cc}\p{Co}\ufffd]/gu)?.length ?? 0) > letters.length * 0.2)
    throw unusable("This PDF's fonts do not say which letters they draw. Run it through OCR.");
  return { title, text: joinPages(pages.map((page) => page.trim() || NO_TEXT)) };
}

async function extract(bytes: Buffer): Promise<{ title: string; pages: string[] }> {
  const pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 });
  const [{ items }, { info }] = await Promise.all([extractTextItems(pdf), getMeta(pdf)]);
  return { title: String(info.Title ?? ""), pages: items.map(textOfPage) };
}
