import { Readability } from "@mozilla/readability";
import chardet from "chardet";
import { parseHTML } from "linkedom";
import { extractText, getDocumentProxy, getMeta } from "unpdf";
import { type Answer, answerWith } from "@/features/tools/apart-program";

export interface Reading {
  title: string;
  text: string;
}

const MAX_LENGTH = 2_000_000;

function decode(bytes: Buffer, contentType: string): string {
  const marked = { feff: "utf-16be", fffe: "utf-16le", efbb: "utf-8" }[bytes.toString("hex", 0, 2)];
  const declared = [
    contentType,
    bytes
      .toString("latin1", 0, 4096)
      .match(/<(meta|\?xml)[^>]*>/gi)
      ?.join() ?? "",
  ].map((text) => /(?:charset|encoding)\s*=\s*["']?([\w-]+)/i.exec(text)?.[1]);
  for (const label of [marked, ...declared, "utf-8"]) {
    try {
      if (label)
        return new TextDecoder(label, {
          fatal: label === "utf-8" && !declared.includes(label),
        }).decode(bytes);
    } catch {}
  }
  try {
    return new TextDecoder(chardet.detect(bytes.subarray(0, 65_536)) ?? "").decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

const BLOCKS =
  "p, div, section, article, li, tr, pre, blockquote, br, dt, dd, figcaption, h1, h2, h3, h4, h5, h6";

function readHtml(html: string): Reading {
  const parse = (source: string) =>
    parseHTML(/<body/i.test(source) ? source : `<html><body>${source}</body></html>`).document;
  const page = parse(html);
  const title = page.querySelector("title")?.textContent ?? "";
  const article = new Readability(page).parse();
  const { body } = parse(article?.content || html);

  for (const unseen of body.querySelectorAll("script, style, template, title, [hidden]"))
    unseen.remove();
  for (const block of body.querySelectorAll(BLOCKS)) block.after("\n");
  for (const cell of body.querySelectorAll("td, th")) cell.after(" | ");
  const text = (body.textContent ?? "").replace(/[ \t\r]+/g, " ").replace(/ ?\n[ \n]*/g, "\n");
  return { title: article?.title || title, text };
}

async function readPdf(bytes: Buffer): Promise<Answer<Reading>> {
  try {
    const pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 });
    const [{ text: pages }, { info }] = await Promise.all([extractText(pdf), getMeta(pdf)]);
    if (!pages.join("").trim()) return { error: "This PDF has no text. It may be a scan." };
    const text = pages.map((page, index) => `[Page ${index + 1}]\n${page}`).join("\n");
    return { result: { title: String(info.Title ?? ""), text } };
  } catch (error) {
    return {
      error:
        Object(error).name === "PasswordException"
          ? "This PDF is locked with a password."
          : "This PDF is damaged.",
    };
  }
}

async function read(bytes: Buffer, contentType: string): Promise<Answer<Reading>> {
  if (bytes.subarray(0, 1024).includes("%PDF-") && !/^text\/html/i.test(contentType))
    return readPdf(bytes);
  const isText = /^$|^text\/|json|xml|javascript|octet-stream/i.test(contentType);
  const text = isText ? decode(bytes, contentType) : "\0";
  if (text.includes("\0", 0) && (!isText || text.slice(0, 1000).includes("\0"))) {
    return { error: "This is not a web page, a PDF or text, so it cannot be read." };
  }
  const isHtml =
    /html/i.test(contentType) ||
    (!/^text\//i.test(contentType) && /^\s*<(!doctype html|html)/i.test(text));
  return { result: isHtml ? readHtml(text) : { title: "", text } };
}

await answerWith(
  async ({
    base64,
    contentType,
  }: {
    base64: string;
    contentType: string;
  }): Promise<Answer<Reading>> => {
    const answer = await read(Buffer.from(base64, "base64"), contentType);
    if ("error" in answer) return answer;
    const text = answer.result.text.trim().slice(0, MAX_LENGTH);
    return text
      ? { result: { ...answer.result, text } }
      : { error: "The page has no text. It may need JavaScript to show any." };
  },
);
