import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { JsonSplitter } from "@/features/transfer/read/json-splitter";
import { ACCEPTED, FETCH_INSTEAD, REASONS } from "@/features/transfer/read/problems";
import { openZip } from "@/features/transfer/read/zip";
import { chatGptConversation, zipOf } from "./exports";
import { outcomes, read, readChat, refusal } from "./reading";

const json = (title: string, reply = 'Grüße 🌍 "{[\\') =>
  JSON.stringify(chatGptConversation({ id: title, title, texts: ["Hi", reply] }));
const [a, b, c] = [json("A"), json("B"), json("C")];
const array = `[${a}]`;
const utf16 = (text: string) => Buffer.from(text, "utf16le");
const failed = (reason: string) => `failed: ${reason}`;

/** Changes a field of the first file's record in the zip's directory. */
async function tampered(offset: number, value: number): Promise<Buffer> {
  const zip = await zipOf({ "conversations.json": array });
  zip.writeUInt16LE(value, zip.indexOf("PK\x01\x02") + offset);
  return zip;
}

test.for<[string, () => unknown]>([
  ["a byte-order mark", () => `\uFEFF${array}`],
  ["UTF-16", () => utf16(`\uFEFF${array}`)],
  ["big-endian UTF-16", () => utf16(`\uFEFF${array}`).swap16()],
  ["UTF-16 without a mark", () => utf16(array)],
  ["CRLF", () => JSON.stringify(JSON.parse(array), null, 2).replaceAll("\n", "\r\n")],
  ["a bare object", () => a],
  ["a zip", () => zipOf({ "conversations.json": array, "user.json": "{}", "mine.json": b })],
  [
    "a zip of a file by any name",
    () => zipOf({ "chat-export.json": array, "notes.json": "[1]", "blank.json": "" }),
  ],
  [
    "a zip packed again by macOS",
    () => zipOf({ "x/conversations.json": array, "__MACOSX/x/._conversations.json": "\0\x05" }),
  ],
  [
    "a zip packed again by Windows",
    async () => {
      const zip = await zipOf({ "export/Conversations.json": utf16(`\uFEFF${array}`) });
      return Buffer.from(zip.toString("latin1").replaceAll("export/", "export\\"), "latin1");
    },
  ],
  ["a zip in a zip", async () => zipOf({ "a.zip": await zipOf({ "conversations.json": array }) })],
])("%s gives the same chat", async ([, make]) => {
  expect(await readChat(await make())).toEqual(await readChat(array));
});

test("shards are read in order of name, with progress through all of them", async () => {
  const zip = await zipOf({ "conversations-001.json": c, "conversations-000.json": a + b });
  expect(await outcomes(zip)).toEqual(["A", "B", "C"]);
  expect((await read(zip)).map(({ progress }) => progress.toFixed(2))).toEqual([
    "0.33",
    "0.67",
    "1.00",
  ]);
});

test.for([
  ["a bad value", b.replace("null", "nul")],
  ["a lost closing brace", b.slice(0, -1)],
  ["a lost last quote", `${b.slice(0, -2)}}`],
  ["a lost bracket", b.replace('"Hi"]', '"Hi"')],
  ["a stray quote", b.replace("Hi", 'H"i')],
])("a conversation with %s fails alone", async ([, broken]) => {
  const found = await read(`[${a},${broken},${c}]`);
  expect(found).toMatchObject([
    { chat: { title: "A" } },
    { outcome: "failed", title: "B", reason: REASONS.malformed },
    { chat: { title: "C" } },
  ]);
});

test("entries that are not conversations are counted, even before the first good one", async () => {
  expect(await outcomes(`[null,{},{"conversation_id":"x","mapping":7},${a},"text"]`)).toEqual([
    failed(REASONS.unknown),
    `skipped: ${REASONS.empty}`,
    failed(REASONS.misshapen),
    "A",
    failed(REASONS.unknown),
  ]);
});

test("a file that is cut off keeps what came before", async () => {
  expect(await outcomes(`[${a},${b.slice(0, 99)}`)).toEqual(["A", failed(REASONS.cutOff)]);
  expect(await outcomes(`[${a},`)).toEqual(["A", failed(REASONS.cutOff)]);
  expect(await refusal(a.slice(0, -9))).toBe(
    `No conversation could be read. ${REASONS.cutOff} ${ACCEPTED}`,
  );
});

test("text in a legacy code page fails rather than being garbled", async () => {
  const file = Buffer.from(`[${json("A", "café")},${json("B", "tea")}]`, "latin1");
  expect(await outcomes(file)).toEqual([failed(REASONS.encoding), "B"]);
});

test("a conversation over 50 MB fails alone", async () => {
  const file = `[${json("Huge", "x".repeat(51 * 1024 ** 2))},${b}]`;
  expect(await read(file)).toMatchObject([
    { title: "Huge", reason: REASONS.tooLarge },
    { chat: { title: "B" } },
  ]);
});

test("endless junk after a good conversation is given up on", async () => {
  const found = await outcomes(`[${a}${",0".repeat(20_000)}]`);
  expect([found.length, found.at(-1)]).toEqual([10_002, failed(REASONS.abandoned)]);
});

test("an unknown file is told what is accepted", async () => {
  const zips = [await zipOf({}), await zipOf({ "notes.txt": "Hi" })];
  for (const file of ["[]", "{}", '{"mapping":{"a":"b"}}', "[1,2]", ...zips]) {
    expect(await refusal(file)).toBe(`No conversations were found in this file. ${ACCEPTED}`);
  }
});

test("a file that is not JSON is told so", async () => {
  for (const file of ["", "<html>"])
    expect(await refusal(file)).toBe(`${REASONS.notJson} ${ACCEPTED}`);
});

test("a manifest is told which file to fetch", async () => {
  expect(await refusal({ data_files: [] })).toBe(FETCH_INSTEAD.claude);
  const part = await zipOf({ "export_manifest.json": '{"logical_files":{}}', "file_1.dat": "x" });
  expect(await refusal(part)).toBe(FETCH_INSTEAD.chatGpt);
});

test("a zip that is cut off, encrypted or oddly compressed is named as such", async () => {
  const zip = await zipOf({ "conversations.json": array });
  expect(await refusal(zip.subarray(0, -30))).toBe(REASONS.zipDamaged);
  expect(await refusal(await tampered(8, 1))).toBe(REASONS.zipEncrypted);
  expect(await refusal(await tampered(10, 14))).toBe(REASONS.zipMethod);
});

test("a zip that understates its size or fails its checksum is damaged", async () => {
  expect(await refusal(await tampered(24, 10))).toBe(REASONS.zipDamaged);
  expect(await outcomes(await tampered(16, 0))).toEqual(["A", failed(REASONS.zipDamaged)]);
});

test("a damaged shard or inner zip does not sink the others", async () => {
  const shards = await zipOf({ "conversations-000.json": "<html>", "conversations-001.json": b });
  expect(await outcomes(await zipOf({ "1.zip": "PK", "2.zip": shards }))).toEqual([
    failed(REASONS.zipDamaged),
    failed(REASONS.notJson),
    "B",
  ]);
});

test("zips may be nested three deep and no more", async () => {
  let zip = await zipOf({ "conversations.json": array });
  for (const name of ["2.zip", "3.zip"]) zip = await zipOf({ [name]: zip });
  expect(await outcomes(zip)).toEqual(["A"]);
  expect(await refusal(await zipOf({ "4.zip": zip }))).toBe(REASONS.zipTooDeep);
});

test("a zip may not exceed its allowance of files or bytes", async ({ onTestFinished }) => {
  const folder = await mkdtemp(join(tmpdir(), "parley-zip-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  const path = join(folder, "upload");
  await writeFile(path, await zipOf({ one: "12345", two: "12345" }));
  await expect(openZip(path, /./, { entries: 1, bytes: 99 })).rejects.toThrow(REASONS.zipTooMany);
  const zip = await openZip(path, /./, { entries: 2, bytes: 9 });
  const reading = async () => {
    for (const file of zip.files) await Array.fromAsync(file.read());
  };
  await expect(reading().finally(zip.close)).rejects.toThrow(REASONS.zipTooLarge);
});

test("splitting agrees with JSON.parse wherever the chunks fall", () => {
  const entries = fc.array(fc.dictionary(fc.string(), fc.jsonValue({ stringUnit: "binary" })));
  const agrees = fc.property(entries, fc.integer({ min: 1, max: 40 }), (values, size) => {
    const bytes = Buffer.from(JSON.stringify(values));
    const splitter = new JsonSplitter(() => true);
    const split = [];
    for (let at = 0; at < bytes.length; at += size) {
      split.push(...splitter.push(bytes.subarray(at, at + size)));
    }
    const found = [...split, ...splitter.end()].map((each) =>
      "value" in each ? each.value : each,
    );
    expect(JSON.stringify(found)).toBe(bytes.toString());
  });
  fc.assert(agrees, { seed: 1, numRuns: 60 });
});
