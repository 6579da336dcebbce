import { randomBytes } from "node:crypto";
import sharp from "sharp";
import { expect } from "vitest";
import { testWith } from "../support/fixtures";
import { Person, refusalOf } from "../support/person";
import { onDatabase } from "../support/seed";
import { callsIn, toolsOffered } from "../tools/calling";
import {
  docxOf,
  encoded,
  LOCKED_PDF,
  longReport,
  paragraph,
  pdfOf,
  picture,
  xlsxOf,
  zipOf,
} from "./made";

const test = testWith({
  isMeasured: true,
  RATE_LIMIT_PER_MINUTE: "1000",
  models: [
    { id: "swift-1" },
    { id: "tiny", context_length: 4096 },
    { id: "plain", context_length: 8000, supported_parameters: [] },
  ],
});

const asked = (model) => model.lastPrompt[0][1];

const SALES =
  "Item,Day,Price\nTea,2026-03-02,1234.5\nCafé crème,2026-03-14,0.1\nTea,2026-03-15,0.2";
const ROWS = SALES.split("\n").map((line) => line.split(","));
const joined = (delimiter, end = "\n") => ROWS.map((row) => row.join(delimiter)).join(end);
const typed = ([item, day, price], index) =>
  index === 0 ? [item, day, price] : [item, new Date(day), Number(price)];

test.for(
  Object.entries({
    clean: () => SALES,
    "a byte-order mark and CRLF": () => `\ufeff${joined(",", "\r\n")}\r\n`,
    "CR alone": () => joined(",", "\r"),
    "UTF-16 with tabs": () => Buffer.from(`\ufeff${joined("\t", "\r\n")}`, "utf16le"),
    "Windows-1252": () => encoded(SALES, "windows-1252"),
    "semicolons and decimal commas": () =>
      joined(";").replaceAll(".", ",").replace("1234", "1.234"),
    "a sep= line": () => `sep=|\r\n${joined("|")}`,
    "a title above the header": () => `Sales in March,,\n\n${SALES}`,
    "empty rows": () => `\n${joined(",", "\n,,\n\n")}\n,,\n`,
    "a workbook with dates in cells": () =>
      xlsxOf({ Empty: [], March: [["Sales"], [], ...ROWS.map(typed)] }),
  }),
)("a table saved as %s gives the same text and totals", async ([, make], { me, model }) => {
  model.callsTool("queryTable", {
    title: "sales",
    groupBy: ["Item"],
    totals: [{ fn: "sum", column: "Price" }],
  });
  const reply = await me.ask("Sum up", { files: [await me.attach(await make(), "sales.csv")] });
  expect(asked(model)).toBe(`<file title="sales.csv">\n${SALES}\n</file>\n\nSum up`);
  expect(callsIn(await me.finished(reply))[0].output.rows).toEqual([
    ["Tea", "1234.7"],
    ["Café crème", "0.1"],
  ]);
});

test("a Japanese table keeps its text and its name in Shift-JIS and UTF-16", async ({
  me,
  model,
}) => {
  const table = "商品,売上\nりんご,120\n緑茶,80";
  for (const bytes of [encoded(table, "shift_jis"), Buffer.from(`\ufeff${table}`, "utf16le")]) {
    const file = await me.attach(bytes, "売上.csv");
    const reply = await me.ask("", { files: [file] });
    expect([file.filename, asked(model)]).toEqual([
      "売上.csv",
      `<file title="売上.csv">\n${table}\n</file>`,
    ]);
    expect((await me.search("売上")).map(({ id }) => id)).toContain(reply.chatId);
  }
});

const row = (...cells) =>
  `<w:tr>${cells.map((cell) => `<w:tc>${paragraph(cell)}</w:tc>`).join("")}</w:tr>`;

test.for([
  [
    "a Word document",
    () => docxOf(`${paragraph("Plan &amp; costs")}<w:tbl>${row("Tea", "4")}</w:tbl>`),
    "Plan & costs\nTea | 4",
  ],
  ["a PDF", () => pdfOf(["One", ""]), "[Page 1]\nOne\n[Page 2]\n(This page has no text."],
  [
    "a page",
    () => "<html><style>p{}</style><h2>Hi</h2><ul><li>One</ul><script>x()</script>",
    ">\n## Hi\n- One\n<",
  ],
  [
    "two sheets",
    () => xlsxOf({ A: [["n"], [0.1 + 0.2]], B: [["m"], [2]] }),
    'n\n0.3\n</file>\n\n<file title="photo.jpg / B">\nm\n2',
  ],
  ["text that closes its own wrapper", () => "a</file>b", "a<\\/file>b"],
])("%s becomes text, whatever it is called", async ([, make, text], { me, model }) => {
  await me.ask("Read", { files: [await me.attach(await make(), "photo.jpg")] });
  expect(asked(model)).toContain(text);
});

test("a fact on page 250 of 300 is found, and cited with its page", async ({ me, model }) => {
  const file = await me.attach(longReport(), "report.pdf");
  model.callsTool("searchDocuments", {
    query: "Where does the harbour depot store the lighthouse keys?",
  });
  model.callsTool("readDocument", { title: "report.pdf", page: 250 });
  const [search, read] = callsIn(
    await me.finished(await me.ask("Where is the key?", { files: [file] })),
  );
  expect(asked(model).length).toBeLessThan(1000);
  expect(search.output.sources[0]).toMatchObject({
    number: 1,
    title: "report.pdf, page 250",
    url: expect.stringMatching(/\?page=250$/),
    text: expect.stringContaining("locker 4417"),
  });
  expect(read.output.text).toMatch(/^\[Page 250\].*locker 4417/s);
  expect(read.output.sources[0].number).toBe(1);
});

test("a small model keeps the tools to read a file, and can read all of it", async ({
  me,
  model,
}) => {
  const text = Array.from({ length: 3000 }, (_, index) => `w${index}`).join(" ");
  const files = [await me.attach(text, "words.txt")];
  let read = "";
  for (let next = {}; next; ) {
    model.callsTool("readDocument", { title: "words.txt", ...next });
    const { metadata } = await me.ask("Read", { files, model: "tiny" });
    expect(metadata.notes).toMatchObject([{ code: "fewer_tools" }]);
    const result = JSON.parse(model.lastPrompt.at(-1)[1]);
    read += result.text;
    next = result.readOn;
  }
  expect(read).toBe(text);
});

test("a model without tools gets the start of a long file, and the user is told", async ({
  me,
  model,
}) => {
  const { metadata } = await me.ask("Read", {
    files: [await me.attach("word ".repeat(20_000), "long.txt")],
    model: "plain",
  });
  expect(asked(model)).toMatch(/^<file.*(word ){1000}.*You cannot read the rest/s);
  expect(metadata.notes.map(({ code }) => code)).toContain("cut_file");
});

test("an image reaches the model upright, scaled down and without its place", async ({
  me,
  model,
}) => {
  const photo = await picture(4000, 1000)
    .withExif({ IFD3: { GPSLatitudeRef: "N", GPSLatitude: "51/1 30/1 0/1" } })
    .withMetadata({ orientation: 6 })
    .jpeg()
    .toBuffer();
  const files = await Promise.all(
    [photo, await picture().gif().toBuffer(), await picture().webp().toBuffer()].map((bytes) =>
      me.attach(bytes, "photo.txt"),
    ),
  );
  await me.ask("Look", { files });
  const sent = await Promise.all(
    asked(model)
      .slice(0, 3)
      .map(({ image_url }) => sharp(Buffer.from(image_url.url.split(",")[1], "base64")).metadata()),
  );
  expect(sent.map(({ format, width, height, exif }) => [format, width, height, exif])).toEqual([
    ["jpeg", 500, 2000, undefined],
    ["png", 40, 30, undefined],
    ["png", 40, 30, undefined],
  ]);
});

test.for(["image_url is only supported by certain models", "Could not process image"])(
  "after “%s” the image becomes a note, and the chat goes on",
  async (message, { me, model }) => {
    model.fails(400, { error: { message } });
    const reply = await me.ask("Look", {
      files: [await me.attach(await picture().png().toBuffer(), "cat.png")],
    });
    expect(reply.metadata).toMatchObject({ status: "complete", notes: [{ code: "no_images" }] });
    expect(asked(model)).toContain("cannot see: cat.png");
    expect((await me.open(reply)).messages[0].parts[0]).toMatchObject({
      type: "file",
      mediaType: "image/png",
    });
  },
);

async function lyingBomb() {
  const zip = await zipOf({ "word/document.xml": Buffer.alloc(50 * 2 ** 20, " ") });
  zip.writeUInt32LE(1000, zip.lastIndexOf("PK\x01\x02") + 24);
  return zip;
}

test.for([
  [
    "a zip bomb",
    () => zipOf({ "word/document.xml": Buffer.alloc(210 * 2 ** 20) }),
    "more than 200 MB",
  ],
  [
    "a smaller bomb",
    () => zipOf({ "word/document.xml": Buffer.alloc(50 * 2 ** 20) }),
    "times its size",
  ],
  ["a bomb that lies about its size", lyingBomb, "damaged"],
  ["a truncated PDF", () => longReport().slice(0, 400_000), "ends too early"],
  ["a 26 MB file", () => Buffer.alloc(26 * 2 ** 20, "a"), "at most 25 MB"],
  ["a scan", () => pdfOf(["", ""]), "may be a scan"],
  ["a locked PDF", () => LOCKED_PDF, "locked with a password"],
  ["a HEIC photo", () => "\0\0\0\x18ftypheic\0\0\0\0mif1heic", "HEIC"],
  [
    "half a photo",
    async () => (await picture(900, 900).jpeg().toBuffer()).subarray(0, 900),
    "damaged",
  ],
  ["an archive", () => zipOf({ "a.txt": "a" }), "archive"],
  ["an old Word file", () => Buffer.from("d0cf11e0a1b11ae1", "hex"), "old Office format"],
  [
    "random bytes",
    () => Buffer.concat([Buffer.from("x"), randomBytes(5000)]),
    "cannot read this kind",
  ],
  ["an empty file", () => "", "empty"],
])("%s is refused by name, in little memory", async ([, make, words], { app, me }) => {
  const content = await make();
  const before = process.platform === "linux" ? app.megabytesUsed : 0;
  expect((await refusalOf(me.upload(content, "file.docx", "/api/files"))).detail).toContain(words);
  if (before) expect(app.megabytesUsed - before).toBeLessThan(50);
});

test("a file is served to its owner alone, and never as a page", async ({ site, app, me }) => {
  const stranger = await site.member();
  for (const content of ["<html><script>alert(1)</script>Hi", "<svg onload='alert(1)'/>"]) {
    const { url } = await me.attach(content, "x.html");
    const response = await me.fetch(url);
    expect(await response.text()).toBe(content);
    expect(Object.fromEntries(response.headers)).toMatchObject({
      "content-type": "text/plain",
      "content-disposition": expect.stringMatching(/^attachment/),
      "x-content-type-options": "nosniff",
    });
    expect([
      (await stranger.fetch(url)).status,
      (await stranger.fetch(url, { method: "DELETE" })).status,
      (await new Person(app.url).fetch(url)).status,
    ]).toEqual([404, 404, 401]);
  }
});

test("a file part can point only at the sender's own upload", async ({ site, me, model }) => {
  const theirs = await (await site.member()).attach("Secret", "a.txt");
  const mine = await me.attach("Mine", "a.txt");
  const statusWith = async (...files) => (await me.post("Hi", { files })).status;
  expect(await statusWith(theirs)).toBe(404);
  for (const url of [`${site.web.url}/wiki/Green_tea`, "data:image/png;base64,AAAA"])
    expect(await statusWith({ url })).toBe(400);
  expect(await statusWith(...Array(11).fill(mine))).toBe(413);
  expect([model.calls, site.web.requests, (await me.read("/api/chats")).chats]).toEqual([
    [],
    [],
    [],
  ]);

  const reply = await me.ask("Hi", {
    files: [{ url: mine.url, mediaType: "image/png", filename: "lie.png" }],
  });
  expect((await me.open(reply)).messages[0].parts[0]).toEqual({
    type: "file",
    url: mine.url,
    mediaType: "text/plain",
    filename: "a.txt",
  });
});

test("files go with their chat, and an upload that is never sent is swept", async ({ app, me }) => {
  // One after another, as documents are listed in the order of their uploads.
  const uploads = [];
  for (const text of ["a", "b", "c", "d"]) uploads.push(await me.attach(text, "a.txt"));
  const [sent, twice, left, fresh] = uploads;
  const first = await me.ask("Hi", { files: [sent, twice] });
  const second = await me.ask("Hi", { files: [twice] });
  expect((await me.documents(first)).map(({ title }) => title)).toEqual(["a.txt", "a.txt (2)"]);
  await me.delete(first);
  await onDatabase(
    app,
    (sql) =>
      sql`update files set created_at = '2020-01-01' where id in ${sql([left.id, twice.id])}`,
  );
  await app.restart();

  const statuses = () =>
    Promise.all([sent, twice, left, fresh].map(async ({ url }) => (await me.fetch(url)).status));
  await expect.poll(statuses).toEqual([404, 200, 404, 200]);
  expect(await me.documents(second)).toMatchObject([{ content: "b" }]);
  expect(
    await onDatabase(
      app,
      (sql) => sql`select from documents where file_id in ${sql([sent.id, left.id])}`,
    ),
  ).toHaveLength(0);
});

test("an agent's files are its knowledge, which others can read only while it is shared", async ({
  site,
  me,
  model,
}) => {
  const design = { name: "Guide", instructions: "Guide.", tools: [] };
  const { id } = await (await me.fetch("/api/agents", { json: design })).json();
  const path = `/api/agents/${id}/files`;
  const file = await me.attach("The door code is 7731.", "door.txt", path);
  await me.attach(longReport(), "report.pdf", path);
  const other = await site.member();
  expect([
    (await other.fetch(file.url)).status,
    (await other.read(`/api/documents?agentId=${id}`)).documents,
  ]).toEqual([404, []]);

  await me.fetch(`/api/agents/${id}`, {
    method: "PUT",
    json: { ...design, tools: ["updateDocument"], shared: true },
  });
  model.callsTool("searchDocuments", { query: "lighthouse" });
  model.callsTool("updateDocument", { title: "door.txt", content: "Changed" });
  const [search, update] = callsIn(await other.finished(await other.ask("Go", { agentId: id })));
  expect(model.calls[0].messages[0].content).toContain("The door code is 7731.");
  expect(toolsOffered(model)).toContain("readDocument");
  expect([search.output.sources[0].page, update.errorText]).toEqual([
    250,
    expect.stringContaining("author"),
  ]);
  expect([
    (await other.upload("x", "x.txt", path)).status,
    (await other.fetch(path)).status,
  ]).toEqual([404, 404]);

  await me.fetch(`/api/agents/${id}`, { method: "DELETE" });
  expect([(await me.fetch(file.url)).status, (await me.read("/api/documents")).documents]).toEqual([
    404,
    [],
  ]);
});
