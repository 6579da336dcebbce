import mammoth from "mammoth";
import { textOfHtml, withKeptSpacing } from "./html";
import { textOfEquation } from "./word-equation";
import { labeller } from "./word-numbering";
import { elementPattern, escapeXml } from "./xml";
import { type Parts, pack } from "./zip";

const PROSE = /^word\/(document\d*|footnotes|endnotes)\.xml$/;

const run = (text: string) => `<w:r><w:t xml:space="preserve">${escapeXml(text)}</w:t></w:r>`;

/** Mammoth drops equations and the numbers of clauses, so they are first written into the text. */
export async function readWord(given: Parts): Promise<string> {
  const parts = new Map(given);
  // Or Mammoth would mark the lists a second time.
  parts.delete("word/numbering.xml");
  for (const [name, xml] of given) {
    if (!PROSE.test(name)) continue;
    const labelFor = labeller(given.get("word/numbering.xml"), given.get("word/styles.xml"));
    const spelledOut = withoutChoices(xml)
      // A tracked change keeps the numbering that a paragraph had before.
      .replace(elementPattern("pPrChange"), "")
      .replace(/(?<=<\/?w:)dstrike\b/g, "strike")
      .replace(elementPattern("oMath"), (equation) => run(textOfEquation(equation)))
      .replace(/(?<=<\/?)m:oMathPara(?=[\s>])/g, "w:smartTag")
      .replace(elementPattern("pPr"), (properties) => {
        const label = labelFor(properties);
        return label ? properties + run(`${withKeptSpacing(label)} `) : properties;
      });
    parts.set(name, spelledOut);
  }
  const convertImage = mammoth.images.imgElement(async () => ({ src: "" }));
  const { value } = await mammoth.convertToHtml({ buffer: await pack(parts) }, { convertImage });
  return textOfHtml(value, { withAddresses: true });
}

/** Word stores a text box twice, and Mammoth reads the fallback. Its clauses must be counted once. */
function withoutChoices(xml: string): string {
  let depth = 0;
  return xml
    .split(/(<\/?mc:Choice\b[^>]*(?<!\/)>)/)
    .filter((piece, index) => {
      if (index % 2 === 0) return depth === 0;
      depth += piece.startsWith("</") ? -1 : 1;
      return false;
    })
    .join("");
}
