import { expect, test } from "vitest";
import { decode } from "@/features/files/read/decode";
import { readText } from "@/features/files/read/text";
import { encoded } from "./made";

const read = async (text, name = "table.csv") => (await readText(text, name)).documents[0];

test.for([
  ["windows-1252", "It’s “fine”, and it’s £5"],
  ["windows-1252", "Müller;Größe;30°C"],
  ["windows-1252", "name,city\nJosé,Málaga"],
  ["shift_jis", "item,price\n緑茶,5"],
  ["shift_jis", "これは日本語のメモです。Windowsで保存しました。"],
  [
    "windows-1251",
    "Это обычный текст на русском языке, сохранённый в старой программе для работы.",
  ],
  ["gbk", "这是一个用中文写的普通文本，我们在一个旧的程序中保存了它，没有其他的问题。"],
])("%s is told from the text %j", ([encoding, text]) => {
  expect(decode(encoded(text, encoding))).toBe(text);
});

test("UTF-16 is told without its mark, and U+0000 spoils no text", () => {
  const bytes = Buffer.from("名前,age\r\nAnn,3", "utf16le");
  expect([decode(bytes), decode(Buffer.from(bytes).swap16())]).toEqual(
    Array(2).fill("名前,age\nAnn,3"),
  );
  expect(decode(Buffer.from("a\0b"))).toBe("ab");
});

test("text in two encodings is refused by its line, and binary is no text", () => {
  const mixed = Buffer.concat([Buffer.from("café, thé, été\n"), Buffer.from("café", "latin1")]);
  expect(() => decode(mixed)).toThrow("Line 2");
  expect(decode(Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)))).toBeUndefined();
});

test.for([
  ["a;b\nx;1.234,50\ny;2,5", "a,b\nx,1234.50\ny,2.5"],
  ["a;b;c\nx;1.234;2,5", "a,b,c\nx,1234,2.5"],
  ['a,b\nx,"$1,234.50"\ny,"(1,000)"', "a,b\nx,$1234.50\ny,(1000)"],
  ["a;b\nx;1 234,5 €", "a,b\nx,1234.5 €"],
  ["price\n1,5\n2,25", "price\n1.5\n2.25"],
  ["a;b\nx;1,234", 'a,b\nx,"1,234"'],
  ["zip,version,ip\n007,1.10,10.100.100.100\n010,1.2,10.0.0.1", undefined],
  ["name,phone,paid\nAnn,+49 301 234 567,1.5\nBo,612 345 678,2", undefined],
  ["when,n\n03/04/2026,1\n25/12/2026,2", undefined],
  ["when,n\n03.04.2026,1", undefined],
  ["a,b\n03.04.2026,2026/4/3\n25.12.2026,", "a,b\n2026-04-03,2026-04-03\n2026-12-25,"],
  ["a,,A,\nx,y,z,\n,,,\nw", "a,Column 2,A 2\nx,y,z\nw,,"],
  ["```csv\na,b\nx,1\n```", "a,b\nx,1"],
  ["1,2\n3,4", "Column 1,Column 2\n1,2\n3,4"],
  [",2025,2026\nTea,1,2", "Column 1,2025,2026\nTea,1,2"],
  ['Order,Items,Price\nA,"1,2",2.50\nB,"3,10",3.10', undefined],
  ["a;b;c\nx;1,2;2.50\ny;3,10;3.10", 'a,b,c\nx,"1,2",2.50\ny,"3,10",3.10'],
  ["version;price\n1.10;2,50\n1.2;3,00", "version,price\n1.10,2.50\n1.2,3.00"],
  ['"Name", "City", "n"\n"Ann", "Paris, FR", 5', 'Name,City,n\nAnn,"Paris, FR",5'],
  ['a,n\n"Big" box,5\n"12" pipe",6', 'a,n\n"""Big"" box",5\n"12"" pipe",6'],
  ['code,n\n="00123",5', "code,n\n00123,5"],
  ["a;b;c\n1.234,50-;R$ 1.234,50;1.200,-", "a,b,c\n1234.50-,R$ 1234.50,1200.00"],
  ["from;to\n15.03.2026;01.04.2026", "from,to\n2026-03-15,2026-04-01"],
  ["a,b\n15.03.2026,03.15.2026\n01.04.2026,04.01.2026", undefined],
  ['a,b\n"two\nlines","say ""hi"""', undefined],
])("the table %j is kept as %j, or as typed", async ([text, kept = text]) => {
  expect((await read(text)).content).toBe(kept);
});

test("what stands above a header is kept as its caption", async () => {
  expect(await read("Sales, first half\nIn thousands\n\na;b;c\nx;1;2\ny;3;4")).toMatchObject({
    caption: "Sales, first half\nIn thousands",
    content: "a,b,c\nx,1,2\ny,3,4",
  });
});

test.for([
  [
    "Account;DE12 3456\nOwner;Jo Smith\nPeriod;March\n\nDate;Payee;Amount\n01.03.2026;Rent;-1.200,00",
    "Date,Payee,Amount\n01.03.2026,Rent,-1200.00",
    "Account DE12 3456\nOwner Jo Smith\nPeriod March",
  ],
  [
    "Sales report,,Printed,2026-03-01,Page 1\n\na,b,c,d,e\nx,y,1,2,3",
    "a,b,c,d,e\nx,y,1,2,3",
    "Sales report Printed 2026-03-01 Page 1",
  ],
  ["Printed,2026-03-01\n\nName,n\nAnn,5", "Name,n\nAnn,5", "Printed 2026-03-01"],
  ["Guest list\n\nName\nAnn\nBob", "Name\nAnn\nBob", "Guest list"],
  [
    "Name,Amount,,,\nAnn,5,late,call,x\nBob,7,,,",
    "Name,Amount,Column 3,Column 4,Column 5\nAnn,5,late,call,x\nBob,7,,,",
  ],
  [
    "2026-01-02,Coffee,3.50\n2026-01-03,Tea,2",
    "Column 1,Column 2,Column 3\n2026-01-02,Coffee,3.50\n2026-01-03,Tea,2",
  ],
  ["Name,Team\n\nAnn,Red\nBob,Blue", "Name,Team\nAnn,Red\nBob,Blue"],
  ["Name\nAnn\n\nBob\nCy", "Name\nAnn\nBob\nCy"],
  ["Item,1,2,3\nTea,5,9,7", "Item,1,2,3\nTea,5,9,7"],
  ["Item,2026-01-01\nTea,5", "Item,2026-01-01\nTea,5"],
])("the header of %j is found", async ([text, content, caption = null]) => {
  expect(await read(text)).toMatchObject({ content, caption });
});

const PAGE =
  "<!DOCTYPE html>\n<style>p { margin: 0 }</style><p><?= $name ?></p><script>go()</script>";

test.for(["page.php", "page.jinja", "page.vue", "index.html"])(
  "%s keeps its source",
  async (name) => {
    expect((await read(PAGE, name)).content).toBe(PAGE);
  },
);

test.for([
  ["10<sup>6</sup> x<sup>n+1</sup> H<sub>2</sub>O 1<sup>st</sup>", "10⁶ x^(n+1) H₂O 1st"],
  ["<s>500</s>400", "~~500~~400"],
  [
    '<ol start="4"><li><p>Pay</p><ol type="a"><li>Now</li></ol></li><li>Go</li></ol>',
    "4. Pay\n  a. Now\n5. Go",
  ],
  [
    '<a href="https://example.com/t">Terms</a> <a href="#top">Up</a>',
    "[Terms](https://example.com/t) Up",
  ],
  ['<img alt="A chart"><img alt="">', "[Image: A chart]"],
  ["<p>Run</p><pre>if a:\n    b()\n\n\tc()</pre>", "Run\nif a:\n    b()\n\n\tc()"],
])("in a saved page, %s reads %j", async ([html, text]) => {
  const saved = `<!DOCTYPE html><body><script>${"x".repeat(50_000)}</script>${html}</body>`;
  expect((await read(saved, "saved.html")).content).toBe(text);
});

const LOG = "2026-03-01 10:00:00,123 INFO started\n".repeat(3);

test("a quotation mark that is never closed is named", async () => {
  await expect(read('a,b\nx,"y\nz,w')).rejects.toThrow("Row 2");
});

test.for([
  ["table", "scan.pdf", "a,b\n1,2\n3,4"],
  ["text", "notes.txt", "Dear Ann, hello.\nWell, then.\nYours, Bo"],
  ["code", "main.c", "int a;\nint b;\nint c;"],
  ["code", "data.csv", '{"a": [1, 2]}'],
  ["text", "app.log", LOG],
  ["text", "app.txt", LOG],
  ["text", "report.xls", "<html><p>Hi</p>"],
  ["html", "page.txt", "<!DOCTYPE html><p>Hi</p>"],
  ["markdown", "notes.md", "| a | b |\n| - | - |\n| 1 | 2 |"],
  ["svg", "logo.png", "<svg></svg>"],
])("it is %s, named %s: %j", async ([kind, name, text]) => {
  expect((await read(text, name)).kind).toBe(kind);
});
