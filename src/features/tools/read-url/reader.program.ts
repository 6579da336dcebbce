import { Readability } from "@mozilla/readability";
import { decode } from "@/features/files/read/decode";
import { parseHtml, textOfHtml } from "@/features/files/read/html";
import { isPdf, readPdf } from "@/features/files/read/pdf";
import { isHtml } from "@/features/files/read/text";
import { answerWith } from "@/platform/apart-program";
import { unusable } from "@/platform/errors";
import type { Page } from "./fetch-page";

export interface Reading {
  title: string;
  text: string;
}

const MAX_LENGTH = 2_000_000;

function mainContentOf(html: string): Reading {
  const page = parseHtml(html);
  const title = page.querySelector("title")?.textContent ?? "";
  const article = new Readability(page).parse();
  return { title: article?.title || title, text: textOfHtml(article?.content || html) };
}

async function read({ bytes, contentType }: Page): Promise<Reading> {
  if (isPdf(bytes)) return readPdf(bytes);
  const text =
    /^$|^text\/|json|xml|javascript|octet-stream/i.test(contentType) && decode(bytes, contentType);
  if (typeof text !== "string")
    throw unusable("This is not a web page, a PDF or text, so it cannot be read.");
  const isPage = /html/i.test(contentType) || (!/^text\//i.test(contentType) && isHtml(text));
  return isPage ? mainContentOf(text) : { title: "", text };
}

await answerWith(async (page: Page): Promise<Reading> => {
  const { title, text } = await read(page);
  if (!text.trim()) throw unusable("The page has no text. It may need JavaScript to show any.");
  return { title, text: text.trim().slice(0, MAX_LENGTH) };
});
