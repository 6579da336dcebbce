import { buffer } from "node:stream/consumers";
import sharp from "sharp";
import { ZipFile } from "yazl";

// Files of each kind, made here.

/** Each page is a text, whose lines are drawn one under the other. A tab moves on by a column. */
export function pdfOf(pages, trailer = "") {
  const kids = pages.map((_, index) => `${4 + 2 * index} 0 R`).join(" ");
  const objects = [
    "<</Type/Catalog/Pages 2 0 R>>",
    `<</Type/Pages/Count ${pages.length}/Kids[${kids}]>>`,
    "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>",
    ...pages.flatMap((text, index) => {
      const lines = text.split("\n").map((line) => {
        const cells = line.split("\t").map((cell) => `(${cell}) Tj`);
        return `${cells.join(" 100 0 Td ")} ${-100 * (cells.length - 1)} -12 Td`;
      });
      const drawing = text && `BT /F 10 Tf 12 TL 20 800 Td ${lines.join(" ")} ET`;
      return [
        `<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Resources<</Font<</F 3 0 R>>>>/Contents ${5 + 2 * index} 0 R>>`,
        `<</Length ${drawing.length}>>\nstream\n${drawing}\nendstream`,
      ];
    }),
  ];
  let pdf = "%PDF-1.4\n";
  let places = "0000000000 65535 f \n";
  for (const [index, object] of objects.entries()) {
    places += `${String(pdf.length).padStart(10, "0")} 00000 n \n`;
    pdf += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  const size = objects.length + 1;
  return `${pdf}xref\n0 ${size}\n${places}trailer\n<</Size ${size}/Root 1 0 R${trailer}>>\nstartxref\n${pdf.length}\n%%EOF`;
}

export const LOCKED_PDF = pdfOf(
  ["Secret"],
  `/ID[<01><01>]/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<${"ab".repeat(32)}>/U<${"cd".repeat(32)}>>>`,
);

/** 300 pages of routine, with one fact on page 250. */
export function longReport() {
  const routine = (page) =>
    Array.from(
      { length: 30 },
      (_, line) =>
        `Section ${page}.${line}: the depot reviews what the harbour team stores each season.`,
    );
  const fact = "The lighthouse keeper's spare key is in locker 4417.";
  return pdfOf(
    Array.from({ length: 300 }, (_, index) =>
      [...routine(index + 1), ...(index === 249 ? [fact] : [])].join("\n"),
    ),
  );
}

export function zipOf(entries) {
  const zip = new ZipFile();
  for (const [name, content] of Object.entries(entries)) zip.addBuffer(Buffer.from(content), name);
  zip.end();
  return buffer(zip.outputStream);
}

const SCHEMAS = "http://schemas.openxmlformats.org";

export function docxOf(body, parts = {}) {
  return zipOf({
    ...parts,
    "word/document.xml": `<w:document xmlns:w="${SCHEMAS}/wordprocessingml/2006/main" xmlns:r="${SCHEMAS}/officeDocument/2006/relationships" xmlns:m="${SCHEMAS}/officeDocument/2006/math"><w:body>${body}</w:body></w:document>`,
  });
}

export const paragraph = (text) => `<w:p><w:r><w:t>${text}</w:t></w:r></w:p>`;

/** Rows of texts, numbers and dates, for each sheet's name. A cell may also be `{ value, format }` or `{ type, xml }`. */
export function xlsxOf(sheets, { hidden = [], merged = [] } = {}) {
  const formats = Object.values(sheets)
    .flat(2)
    .flatMap((cell) => cell.format ?? []);
  const names = Object.keys(sheets);
  const main = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
  const links = `${SCHEMAS}/officeDocument/2006/relationships`;
  const cell = (value, place) => {
    if (value.xml) return `<c r="${place}" t="${value.type ?? "n"}">${value.xml}</c>`;
    if (value.format)
      return `<c r="${place}" s="${2 + formats.indexOf(value.format)}"><v>${value.value}</v></c>`;
    if (value instanceof Date)
      return `<c r="${place}" s="1"><v>${value / 86_400_000 + 25_569}</v></c>`;
    if (typeof value === "number") return `<c r="${place}"><v>${value}</v></c>`;
    return `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const row = (cells, index) =>
    `<row r="${index + 1}">${cells.map((value, at) => cell(value, "ABCDEFGH"[at] + (index + 1))).join("")}</row>`;
  const each = (write) => names.map((name, index) => write(name, index + 1)).join("");
  return zipOf({
    "xl/workbook.xml": `<workbook ${main} xmlns:r="${links}"><sheets>${each((name, n) => `<sheet name="${name}" sheetId="${n}" state="${hidden.includes(name) ? "hidden" : "visible"}" r:id="r${n}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${each((_, n) => `<Relationship Id="r${n}" Type="${links}/worksheet" Target="worksheets/sheet${n}.xml"/>`)}<Relationship Id="s" Type="${links}/styles" Target="styles.xml"/></Relationships>`,
    "xl/styles.xml": `<styleSheet ${main}><numFmts>${formats.map((code, at) => `<numFmt numFmtId="${164 + at}" formatCode="${code.replaceAll('"', "&quot;")}"/>`).join("")}</numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/>${formats.map((_, at) => `<xf numFmtId="${164 + at}"/>`).join("")}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, index) => [
        `xl/worksheets/sheet${index + 1}.xml`,
        `<worksheet ${main}><sheetData>${sheets[name].map(row).join("")}</sheetData><mergeCells>${merged.map((range) => `<mergeCell ref="${range}"/>`).join("")}</mergeCells></worksheet>`,
      ]),
    ),
  });
}

export function picture(width = 40, height = 30) {
  return sharp({ create: { width, height, channels: 3, background: "teal" } });
}

/** Text in a legacy encoding, by turning its decoder round. */
export function encoded(text, encoding) {
  const decoder = new TextDecoder(encoding);
  const codes = new Map();
  for (let code = 0xffff; code >= 0; code--) {
    const bytes = code > 0xff ? [code >> 8, code & 0xff] : [code];
    codes.set(decoder.decode(Uint8Array.from(bytes)), bytes);
  }
  return Buffer.from([...text].flatMap((character) => codes.get(character)));
}
