import { expect, test } from "vitest";
import { readOffice } from "@/features/files/read/office";
import { docxOf, xlsxOf } from "./made";

const read = async (bytes) => (await readOffice(await bytes, "file")).documents;
const textOf = async (bytes) => (await read(bytes))[0].content;

const W = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"';
const run = (text, look = "") => `<w:r><w:rPr>${look}</w:rPr><w:t>${text}</w:t></w:r>`;
const math = (text) => `<m:r><m:t>${text}</m:t></m:r>`;

test.for([
  ["10⁶", run("10") + run("6", '<w:vertAlign w:val="superscript"/>')],
  ["~~500~~400", run("500", "<w:strike/>") + run("400")],
  ["~~50~~40", run("50", "<w:dstrike/>") + run("40")],
  ["[Terms](https://example.com/t)", `<w:hyperlink r:id="link">${run("Terms")}</w:hyperlink>`],
  [
    "[Image: A chart]",
    '<w:r><w:drawing xmlns:wp="http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing" xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" xmlns:pic="http://schemas.openxmlformats.org/drawingml/2006/picture"><wp:inline><wp:docPr descr="A chart"/><a:graphic><a:graphicData><pic:pic><pic:blipFill><a:blip r:embed="image"/></pic:blipFill></pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>',
  ],
  [
    "x<(a+b)/(c^2)",
    `<m:oMathPara><m:oMath>${math("x&lt;")}<m:f><m:num>${math("a+b")}</m:num><m:den><m:sSup><m:e>${math("c")}</m:e><m:sup>${math("2")}</m:sup></m:sSup></m:den></m:f></m:oMath></m:oMathPara>`,
  ],
])("a Word document keeps the meaning of %s", async ([text, xml]) => {
  const links = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="link" Target="https://example.com/t"/><Relationship Id="image" Target="media/a.png"/></Relationships>`;
  expect(await textOf(docxOf(`<w:p>${xml}</w:p>`, { "word/_rels/document.xml.rels": links }))).toBe(
    text,
  );
});

test("clauses keep the numbers that Word shows", async () => {
  const level = (format, pattern, depth) =>
    `<w:lvl w:ilvl="${depth}"><w:start w:val="1"/><w:numFmt w:val="${format}"/><w:lvlText w:val="${pattern}"/></w:lvl>`;
  const levels = [
    ["decimal", "%1."],
    ["decimal", "%1.%2"],
    ["lowerRoman", "(%3)"],
    ["bullet", "o"],
  ]
    .map(([format, pattern], depth) => level(format, pattern, depth))
    .join("");
  const numbered = (list, depth) =>
    `<w:numPr><w:ilvl w:val="${depth}"/><w:numId w:val="${list}"/></w:numPr>`;
  const parts = {
    "word/numbering.xml": `<w:numbering ${W}><w:abstractNum w:abstractNumId="0">${levels}</w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num><w:num w:numId="2"><w:abstractNumId w:val="0"/><w:lvlOverride w:ilvl="0"><w:startOverride w:val="7"/></w:lvlOverride></w:num></w:numbering>`,
    "word/styles.xml": `<w:styles ${W}><w:style w:type="paragraph" w:styleId="Heading1"><w:name w:val="heading 1"/><w:pPr>${numbered(1, 0)}</w:pPr></w:style></w:styles>`,
  };
  const heading = '<w:pStyle w:val="Heading1"/>';
  const body = [
    heading,
    numbered(1, 1),
    numbered(1, 2),
    numbered(1, 2),
    numbered(1, 3),
    "",
    numbered(1, 1),
    heading,
    numbered(1, 1),
    numbered(2, 0),
    numbered(2, 0),
  ]
    .map((properties) => `<w:p><w:pPr>${properties}</w:pPr>${run("x")}</w:p>`)
    .join("");
  expect(await textOf(docxOf(body, parts))).toBe(
    "# 1. x\n1.1 x\n(i) x\n(ii) x\n      - x\nx\n1.2 x\n# 2. x\n2.1 x\n7. x\n8. x",
  );
});

test.for([
  ["#REF!", { type: "e", xml: "<f>#REF!+1</f><v>#REF!</v>" }],
  ["=SUM(C1:C2)", { xml: "<f>SUM(C1:C2)</f><v/>" }],
  ["=C1&C2", { type: "str", xml: "<f>C1&amp;C2</f>" }],
  ["3", { xml: "<f>1+2</f><v>3</v>" }],
  ["37:30", { value: 1.5625, format: "[h]:mm" }],
  ["13:30", { value: 0.5625, format: "h:mm" }],
  ["2026-03-02", { value: 46_083, format: "[$-409]d-mmm-yy" }],
  ["$10", { value: 10, format: '"$"#,##0.00' }],
  ["-$10.125", { value: -10.125, format: '_("$"* #,##0.00_);_("$"* \\(#,##0.00\\)' }],
  ["20 €", { value: 20, format: "#,##0.00\\ [$€-407]" }],
  ["20 CHF", { value: 20, format: "[$CHF-807]\\ #,##0.00" }],
  ["20", { value: 20, format: "#,##0.00\\ _€" }],
  ["7%", { value: 0.07, format: "0%" }],
  ["01234", { value: 1234, format: "00000" }],
])("a workbook's cell reads %s", async ([text, cell]) => {
  expect(
    await textOf(
      xlsxOf({
        A: [
          ["a", "b"],
          ["x", cell],
        ],
      }),
    ),
  ).toBe(`a,b\nx,${text}`);
});

test("a merged label is in each of its rows, and a merged amount in the first alone", async () => {
  const rows = [[], ["Region", "Item", "Fee"], ["North", "Tea", 5], ["", "Jam", ""]];
  expect(await textOf(xlsxOf({ A: rows }, { merged: ["A3:A4", "C3:C4"] }))).toBe(
    "Region,Item,Fee\nNorth,Tea,5\nNorth,Jam,",
  );
});

test("text with a decimal comma does not change a workbook's numbers", async () => {
  expect(
    await textOf(
      xlsxOf({
        A: [
          ["a", "b"],
          ["1,5", 1.234],
        ],
      }),
    ),
  ).toBe('a,b\n"1,5",1.234');
});

test("a hidden sheet says so in its title", async () => {
  const sheets = await read(xlsxOf({ A: [["a"]], B: [["b"]] }, { hidden: ["B"] }));
  expect(sheets.map(({ title }) => title)).toEqual(["file / A", "file / B (hidden)"]);
});
