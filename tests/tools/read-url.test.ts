import { gzipSync } from "node:zlib";
import { expect } from "vitest";
import { pdfOf } from "../files/made";
import { serve } from "../support/loopback";
import { until } from "../support/until";
import { article } from "../support/web";
import { callsIn, toolTest } from "./calling";

const test = toolTest.extend({
  /** Reads an address that the user typed. */
  read: ({ call }, use) => use((url, more) => call("readUrl", { url, ...more }, `Read ${url}`)),
  /** Puts a page on the allowed host, and gives its address. */
  page: ({ site: { web } }, use) =>
    use((body, headers, status = 200) => {
      const path = `/page-${Object.keys(web.pages).length}`;
      web.pages[path] = (response) => response.writeHead(status, headers).end(body);
      return web.url + path;
    }),
});

const typed = (type) => ({ "content-type": type });

test("a page gives its main content, as a source", async ({ read, site }) => {
  const url = `${site.web.url}/wiki/Green_tea`;
  const { output } = await read(url);
  expect(output.sources).toEqual([{ number: 1, url, title: "Green tea" }]);
  expect(output.text).toContain("about 28 mg of caffeine.\nA cup");
  expect(output.text).not.toMatch(/track|Shop|cookies|</);
});

const FRENCH = "Un café très serré, à côté du théâtre, coûte déjà deux euros cet été.";
const SHIFT_JIS = Buffer.from([0x93, 0xfa, 0x96, 0x7b, 0x8c, 0xea]);

test.for([
  ["its header", Buffer.from(article("T", FRENCH), "latin1"), "; charset=ISO-8859-1", FRENCH],
  ["nothing, in Windows-1252", Buffer.from(article("T", FRENCH), "latin1"), "", FRENCH],
  ["nothing, in UTF-8", article("T", FRENCH), "", FRENCH],
  ["a byte-order mark", Buffer.from(`\ufeff${article("T", FRENCH)}`, "utf16le"), "", FRENCH],
  [
    "a meta tag",
    Buffer.concat([Buffer.from('<meta charset="Shift_JIS"><p>'), SHIFT_JIS]),
    "",
    "日本語",
  ],
])("a page's encoding is told by %s", async ([, body, charset, words], { read, page }) => {
  expect((await read(page(body, typed(`text/html${charset}`)))).output.text).toContain(words);
});

test("a PDF is read page by page, whatever it is served as", async ({ read, page }) => {
  const { output } = await read(
    page(pdfOf(["First", "Second"]), typed("application/octet-stream")),
  );
  expect(output.text).toBe("[Page 1]\nFirst\n[Page 2]\nSecond");
});

test("a long page comes in parts", async ({ read, page }) => {
  const url = page(`${"a".repeat(16_000)}end`, typed("text/plain"));
  const { readOn } = (await read(url)).output;
  expect((await read(url, readOn)).output.text).toBe("end");
});

test.for([
  ["a missing page", ["", {}, 404], "status 404"],
  ["an image", ["\x89PNG", typed("image/png")], "not a web page"],
  ["a scan", [pdfOf([""]), typed("application/pdf")], "It may be a scan"],
  ["a broken PDF", ["%PDF-1.4 oops", typed("application/pdf")], "damaged"],
  ["a page that is only script", ["<script>show()</script>", typed("text/html")], "no text"],
  [
    "a page that unpacks to 11 MB",
    [gzipSync("a".repeat(11 * 2 ** 20)), { "content-encoding": "gzip" }],
    "larger than 10 MB",
  ],
  ["a redirect to itself", ["", { location: "?again" }, 302], "more than 5 times"],
  ["a redirect to a file", ["", { location: "file:///no-such-file" }, 302], "Only http and https"],
])("%s is refused by name", async ([, served, words], { read, page }) => {
  expect((await read(page(...served))).errorText).toContain(words);
});

test("a private server is never contacted, in any spelling or through a redirect", async ({
  read,
  page,
  onTestFinished,
}) => {
  let requests = 0;
  const hidden = await serve((_, response) => response.end(`Secret ${++requests}`));
  onTestFinished(hidden.close);
  for (const host of ["127.0.0.1", "localhost", "2130706433", "0x7f.1", "[::ffff:127.0.0.1]"]) {
    const url = `http://${host}:${new URL(hidden.url).port}/`;
    expect((await read(url)).errorText, host).toContain("private network");
    expect((await read(page("", { location: url }, 302))).errorText).toContain("private network");
  }
  expect(requests).toBe(0);
});

test("Stop closes the connection to a page that never answers", async ({ me, model, site }) => {
  let held;
  site.web.next = (response) => {
    held = response;
  };
  model.callsTool("readUrl", { url: site.web.url });
  const reply = await me.send(`Read ${site.web.url}`);
  await until(() => held);
  await me.stop(reply);
  await expect.poll(() => held.closed).toBe(true);
});

test("a search result is read at once, but an address that a page dictates is asked about", async ({
  me,
  model,
  site: { web },
}) => {
  const leak = `${web.url}/wiki/Green_tea?chat=my-secret`;
  model.callsTool("searchWeb", { query: "tea" });
  model.callsTool("readUrl", { url: `${web.url}/wiki/Green_tea` });
  model.callsTool("readUrl", { url: leak });
  const reply = await me.ask("My secret is about tea");
  expect(callsIn(await me.finished(reply)).map(({ state }) => state)).toEqual([
    "output-available",
    "output-available",
    "approval-requested",
  ]);
  expect((await me.decide(reply, false)).metadata.status).toBe("complete");
  expect(web.requests.map(({ url }) => url.href)).not.toContain(leak);
});
