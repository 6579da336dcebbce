import readExcelFile from "read-excel-file/node";
import type { Draft } from "@/features/documents/document";
import { amountIn } from "@/features/documents/table/numbers";
import { tidyRows } from "@/features/documents/table/tidy";
import { unusable } from "@/platform/errors";
import { BUILT_IN_FORMATS, cellText, writerFor } from "./cell-format";
import { attributeOf, elementPattern, elementsIn, escapeXml } from "./xml";
import { type Parts, pack } from "./zip";

const MAX_SHEETS = 50;

type Writers = ReturnType<typeof writerFor>[];

/** A table for each sheet. The library sees only bare values, so cells that say more are first made text. */
export async function readWorkbook(given: Parts, filename: string): Promise<Draft[]> {
  const sheets = sheetsIn(given);
  const writers = writersIn(given.get("xl/styles.xml"));
  const parts = new Map(given);
  for (const { path, xml } of sheets.values())
    if (xml)
      parts.set(
        path,
        xml.replace(elementPattern("c"), (cell) => spelledOut(cell, writers)),
      );

  const tables = (await readExcelFile(await pack(parts))).flatMap(({ sheet, data }) => {
    const { xml, isHidden } = sheets.get(sheet) ?? {};
    const rows = data.map((row) => row.map(cellText));
    for (const merge of elementsIn(xml, "mergeCell")) fillDown(rows, attributeOf(merge, "ref"));
    const tidied = tidyRows(rows, "certain");
    return tidied ? { sheet: isHidden ? `${sheet} (hidden)` : sheet, isHidden, tidied } : [];
  });
  if (tables.length > MAX_SHEETS)
    throw unusable(`A workbook may have at most ${MAX_SHEETS} sheets.`);
  return tables.map(({ sheet, isHidden, tidied }) => ({
    ...tidied,
    kind: "table",
    title: tables.length > 1 || isHidden ? `${filename} / ${sheet}` : filename,
  }));
}

function sheetsIn(parts: Parts) {
  const links = elementsIn(parts.get("xl/_rels/workbook.xml.rels"), "Relationship");
  const targets = new Map(
    links.map((link) => [attributeOf(link, "Id"), attributeOf(link, "Target")]),
  );
  return new Map(
    elementsIn(parts.get("xl/workbook.xml"), "sheet").map((sheet) => {
      const target = targets.get(attributeOf(sheet, "id")) ?? "";
      const path = target.startsWith("/") ? target.slice(1) : `xl/${target}`;
      const isHidden = /hidden/i.test(attributeOf(sheet, "state") ?? "");
      return [attributeOf(sheet, "name"), { path, xml: parts.get(path), isHidden }];
    }),
  );
}

/** By the number of a cell's style. */
function writersIn(styles: string | undefined): Writers {
  const own = new Map(
    elementsIn(elementsIn(styles, "numFmts")[0], "numFmt").map((format) => [
      attributeOf(format, "numFmtId"),
      attributeOf(format, "formatCode"),
    ]),
  );
  return elementsIn(elementsIn(styles, "cellXfs")[0], "xf").map((style) => {
    const id = attributeOf(style, "numFmtId") ?? "";
    return writerFor(own.get(id) ?? BUILT_IN_FORMATS[id] ?? "");
  });
}

function spelledOut(cell: string, writers: Writers): string {
  const text = textFor(cell, writers);
  if (text === undefined) return cell;
  const place = attributeOf(cell, "r");
  return `<c${place ? ` r="${place}"` : ""} t="str"><v>${text}</v></c>`;
}

/** As XML, or `undefined` where the bare value will do. */
function textFor(cell: string, writers: Writers): string | undefined {
  const type = /^[^>]*\st=["'](\w+)/.exec(cell)?.[1] ?? "n";
  const value = /<(?:\w+:)?v\b[^>]*>([^<]*)/.exec(cell)?.[1];
  const formula = /<(?:\w+:)?f\b[^>]*>([^<]*)/.exec(cell)?.[1];
  // Empty text is a result too.
  const hasResult = type === "str" ? value !== undefined : value || type === "inlineStr";
  if (formula !== undefined && !hasResult) return `=${formula.trim() || "(shared formula)"}`;
  if (type === "e") return value || "#ERROR";
  const write = writers[Number(/^[^>]*\ss=["'](\d+)/.exec(cell)?.[1] ?? 0)];
  return type === "n" && value && write ? escapeXml(write(Number(value))) : undefined;
}

/** A label merged over several rows belongs to each. An amount does not, or it would be totalled twice. */
function fillDown(rows: string[][], range = ""): void {
  const [, letters = "", first, last] = /^([A-Z]+)(\d+):[A-Z]+(\d+)$/.exec(range) ?? [];
  const column = [...letters].reduce((sum, each) => sum * 26 + each.charCodeAt(0) - 64, 0) - 1;
  const label = rows[Number(first) - 1]?.[column];
  // A number in the first column is one that names its rows, such as a year or an order's.
  const amount = label && amountIn(label);
  if (!label || (amount && (column > 0 || !/^\d+$/.test(label)))) return;
  for (const row of rows.slice(Number(first), Number(last)))
    if (row.some(Boolean)) row[column] = label;
}
