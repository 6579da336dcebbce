import { expect, test } from "vitest";
import { readPdf } from "@/features/files/read/pdf";
import { textOfPage } from "@/features/files/read/pdf-layout";
import { pdfOf } from "./made";

test.for([
  [
    "March\nItem\tDebit\tCredit\nRent\t900\nPay\t\t2500",
    "March\nItem | Debit | Credit\nRent | 900 |\nPay |  | 2500",
  ],
  [
    "Item\tDebit\t\tCredit\nRent\t\t900\nPay\t\t\t\t2500",
    "Item | Debit | Credit\nRent | 900 |\nPay |  | 2500",
  ],
  ["1.\tOne\n2.\tTwo", "1. One\n2. Two"],
])("a PDF that shows %j keeps its columns", async ([page, text]) => {
  expect((await readPdf(Buffer.from(pdfOf([page])))).text).toBe(`[Page 1]\n${text}`);
});

/** From left to right, as Chromium prints them. */
const placed = (pieces) =>
  pieces.map((str, at) => ({ str, x: at * 6, y: 0, width: 6, fontSize: 12, hasEOL: false }));

test.for([
  ["سلام", ["\ufee1", "\ufefc", "\ufeb3"]],
  ["سعر 2.50 (Parley Pro) فقط.", [".", ..."طقف ", "(", "Parley Pro", ")", " ", "2.50", ..." رعس"]],
  ["He said שלום עולם today", ["He said", " ", "שלום עולם", " ", "today"]],
  ["He said سلام today", ["He said", ..." مالس ", "today"]],
])("%s is stored in the order it is read in", ([text, pieces]) => {
  expect(textOfPage(placed(pieces))).toBe(text);
});
