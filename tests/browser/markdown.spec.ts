import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "@playwright/test";
import { serve } from "../support/loopback";
import { inEverySize, test } from "./fixtures";
import { inspect } from "./inspect";

const fence = (language, code) => `\`\`\`${language}\n${code}\n\`\`\``;
const FLOW =
  "flowchart LR\n  A[Order placed] --> B{In stock?}\n  B -- yes --> C[Ship it]\n  B -- no --> D[Tell the<br>customer]";
const WIDE_SUM = Array.from({ length: 24 }, (_, power) => `a_{${power}}x^{${power}}`).join(" + ");
const NOTED =
  "Tea is old[^1].\n\nSee [the guide][g].\n\n[^1]: Older than *coffee*.\n\n[g]: https://tea.example\n";

const SAMPLER = String.raw`Tea is $4 and cake is $9. Let $2n$ be even, with \(a+b\) and $\frac{-b \pm \sqrt{b^2 - 4ac}}{2a} \quad \text{for } a \ne 0$ inline.

\[ ${WIDE_SUM} \]

$$
\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}
=
A
$$

${fence("mermaid", FLOW)}

${fence("mermaid", "sequenceDiagram\n  Browser->>Server: Send\n  Note over Server: Commit\n  Server-->>Browser: Reply")}

![Sales by month](https://charts.example/sales.png)

**「締切」**は金曜です. Use List<Item> in <folder>, and not $\frac{1$.

- البند الأول

- البند الثاني

${NOTED}`;

const diagrams = (chat) => chat.reply.getByRole("img", { name: /^Diagram/ });
const overflows = (locator) => locator.evaluate((box) => box.scrollWidth > box.clientWidth);

const GROUNDS = { light: "255, 255, 255", dark: "37, 36, 33" };
const drawnIn = (theme) =>
  new RegExp(encodeURIComponent(`background-color: rgb(${GROUNDS[theme]}`).replace("(", "\\("));

inEverySize(() => {
  test("maths, diagrams and notes fit the column and pass axe", async ({ chat, page, model }) => {
    await page.setViewportSize({ width: page.viewportSize().width, height: 1700 });
    model.says(SAMPLER);
    await chat.ask("Show me");
    await expect(diagrams(chat)).toHaveCount(2);
    await expect(chat.prose.locator(".katex")).toHaveCount(5);
    await inspect(page, "maths", async (theme) => {
      for (const at of [0, 1])
        await expect(diagrams(chat).nth(at)).toHaveAttribute("src", drawnIn(theme));
    });

    await expect(chat.prose).toContainText("Tea is $4 and cake is $9.");
    await expect(chat.prose).toContainText("Use List<Item> in <folder>, and not $\\frac{1$.");
    await expect(chat.prose.locator("strong")).toHaveText("「締切」");
    await expect(chat.prose.locator("ul")).toHaveCSS("direction", "rtl");
    expect(await overflows(chat.prose.locator(".formula-display").first())).toBe(true);
    expect(await overflows(chat.prose)).toBe(false);
  });
});

test("KaTeX, Mermaid and the highlighter load on first use, from our own origin", async ({
  chat,
  page,
  context,
  model,
  site,
}) => {
  const requests = [];
  await page.waitForLoadState("networkidle");
  context.on("request", (request) => requests.push(request.url()));
  const loaded = async () => {
    const files = [...new Set(requests)].filter((url) => /\.(js|css)\b/.test(url));
    const bodies = await Promise.all(files.map(async (url) => (await fetch(url)).text()));
    return ["KaTeX parse error", "KaTeX_Main", "No diagram type detected", "ShikiError"].filter(
      (sign) => bodies.some((body) => body.includes(sign)),
    );
  };
  await chat.open(site.app.url);
  await chat.ask("Plain words");
  expect(await loaded()).toEqual([]);

  model.says("Let $2n$ be even.");
  await chat.ask("Maths");
  await expect(chat.prose.locator(".katex .mathnormal")).toHaveCSS("font-family", /KaTeX_Math/);
  expect(await loaded()).toEqual(["KaTeX parse error", "KaTeX_Main"]);

  model.says(`${fence("mermaid", FLOW)}\n${fence("js", "return 1")}`);
  await chat.ask("Diagram");
  await expect(diagrams(chat)).toBeVisible();
  await expect(chat.prose.locator("[style*=keyword]")).toBeVisible();
  expect(await loaded()).toHaveLength(4);
  expect(requests.filter((url) => url.endsWith(".woff2") && url.includes("KaTeX"))).not.toEqual([]);
  expect(requests.filter((url) => !url.startsWith(site.app.url))).toEqual([]);

  await page.reload();
  await expect(diagrams(chat)).toBeVisible();
  await expect(page.locator(".katex")).toBeVisible();
});

test("a streamed matrix is never a heading, and a diagram waits for its closing fence", async ({
  chat,
  model,
}) => {
  const [matrix, diagram] = [Promise.withResolvers(), Promise.withResolvers()];
  model.does(async (answer) => {
    answer.delta({ content: "So\n\\[\n\\begin{bmatrix} 1 \\\\ 2 \\end{bmatrix}\n=\n" });
    await matrix.promise;
    answer.delta({ content: `v\n\\]\n\`\`\`mermaid\n${FLOW}\n` });
    await diagram.promise;
    answer.delta({ content: "```\n" });
  });
  await chat.send("Go");
  await expect(chat.prose.getByRole("img", { name: "A formula is being written" })).toBeVisible();
  await expect(chat.prose).toHaveText("So");
  matrix.resolve();
  await expect(chat.prose.locator(".katex-display")).toBeVisible();
  await expect(chat.prose.getByText("Drawing a diagram…")).toBeVisible();
  await expect(diagrams(chat)).toHaveCount(0);
  diagram.resolve();
  await expect(diagrams(chat)).toHaveAccessibleName(/Order placed/);
  await chat.button("Stop").click();
});

test("a diagram follows the theme, shows and copies its source, and is its source when invalid", async ({
  chat,
  page,
  model,
}) => {
  model.says(`${fence("mermaid", FLOW)}\n\n${fence("mermaid", "flowchart LR\n  A --> [")}`);
  await chat.ask("Draw");
  await expect(chat.prose).toContainText("could not be drawn");
  await expect(chat.prose.locator("pre")).toHaveText("flowchart LR A --> [");

  await expect(diagrams(chat)).toHaveAttribute("src", drawnIn("light"));
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(diagrams(chat)).toHaveAttribute("src", drawnIn("dark"));
  await page.evaluate(() => document.documentElement.setAttribute("data-theme", "light"));
  await expect(diagrams(chat)).toHaveAttribute("src", drawnIn("light"));

  await chat.button("Show source").click();
  expect(await chat.prose.locator("pre").first().textContent()).toBe(FLOW);
  await chat.button("Copy source").first().click();
  await chat.composer.press("ControlOrMeta+v");
  await expect(chat.composer).toHaveValue(FLOW);
});

test("the kinds of diagram that models write are drawn under the content security policy", async ({
  chat,
  page,
  model,
}) => {
  const kinds = [
    "flowchart TD\n subgraph Kitchen\n A[Tea & cake] --> B[(Store)]\n end\n classDef hot fill:#fdd\n class A hot\n style B fill:#bbf",
    "classDiagram\n Animal <|-- Duck\n Animal : +List~Item~ food\n Duck : +swim()",
    "stateDiagram-v2\n [*] --> Idle\n Idle --> Busy : send\n Busy --> [*]",
    "erDiagram\n CHAT ||--o{ MESSAGE : holds\n CHAT {\n string id\n string title\n }",
    'pie title Drinks\n "Tea" : 5\n "Coffee" : 3\n "Water" : 2',
    "gantt\n dateFormat YYYY-MM-DD\n section Build\n Plan :done, a, 2026-01-01, 9d\n Write :after a, 20d",
    "mindmap\n root((Trip))\n  Food\n   Tapas\n  Sights",
    "timeline\n 2024 : Idea\n 2025 : Launch",
    "gitGraph\n commit\n branch fix\n commit\n checkout main\n merge fix",
    "xychart-beta\n x-axis [a, b, c]\n bar [1, 3, 2]\n line [2, 1, 3]",
  ];
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 1280, height: 4600 });
  model.says(kinds.map((kind) => fence("mermaid", kind)).join("\n\n"));
  await chat.ask("Draw");
  await expect(diagrams(chat)).toHaveCount(kinds.length, { timeout: 40_000 });
  const pastel = decodeURIComponent(await diagrams(chat).first().getAttribute("src"));
  expect(pastel).toMatch(/fill: black !important;[^>]*>Store/);
  if (process.env.SCREENSHOTS)
    await chat.prose.screenshot({ path: `${process.env.SCREENSHOTS}/diagrams.png` });
});

test("nothing in a reply reaches another host or becomes active, until an image is opened", async ({
  chat,
  context,
  model,
}) => {
  const asked = [];
  const host = await serve(({ url }, response) => {
    asked.push(url.pathname);
    response.end();
  });
  const drawn = [
    `flowchart LR\n A["<img src='${host.url}/label'>Hi"] --> B\n click B "${host.url}/click"`,
    `%%{init: {"securityLevel": "loose", "htmlLabels": true, "flowchart": {"htmlLabels": true}}}%%\nflowchart LR\n A["<img src='${host.url}/loose'>Hi"]`,
  ];
  const refused = [
    fence("mermaid", `flowchart LR\n A["<img src='${host.url}/x' onerror='console.error(1)'>"]`),
    fence("mermaid", `flowchart LR\n A@{ img: "${host.url}/shape" }`),
    `$\\href{${host.url}/href}{x}$ $\\includegraphics{${host.url}/graphic}$ $\\def\\a{\\a\\a}\\a$`,
  ];
  const image = `![Chart](${host.url}/chart.png)`;
  model.says(
    [
      ...drawn.map((source) => fence("mermaid", source)),
      ...refused,
      "$\\rule{9999em}{9999em}$",
      image,
    ].join("\n\n"),
  );
  await chat.ask("Go");
  await expect(diagrams(chat)).toHaveCount(2);
  await expect(chat.prose.getByText("could not be drawn")).toHaveCount(2);
  await expect(chat.prose.locator(".formula > code")).toHaveCount(3);
  expect((await chat.prose.locator(".katex").boundingBox()).width).toBeLessThan(500);
  const link = chat.prose.getByRole("link");
  await expect(link).toHaveText(`Chart Open image on ${new URL(host.url).host}`);
  expect(asked).toEqual([]);

  const [opened] = await Promise.all([context.waitForEvent("page"), link.click()]);
  await expect.poll(() => asked[0]).toBe("/chart.png");
  await opened.close();
  await host.close();
});

test("a footnote leads to the note of its own reply, and back", async ({ chat, page, model }) => {
  model.says(NOTED);
  model.says(NOTED.replace("coffee", "cocoa"), { wordMs: 20 });
  await chat.ask("One");
  await chat.ask("Two");
  await expect(chat.prose.getByRole("link", { name: "the guide" })).toHaveAttribute(
    "href",
    "https://tea.example",
  );
  await chat.prose.getByRole("link", { name: "Footnote 1" }).click();
  await expect(page.locator(":target")).toHaveText("Older than cocoa.");
  await chat.prose.getByRole("link", { name: "Back to mention 1" }).click();
  await expect(chat.prose.locator("sup:target")).toBeVisible();
});

test("wide code and tables scroll on a screen and wrap on paper", async ({ chat, page, model }) => {
  const row = (cell) => `|${` ${cell} |`.repeat(12)}`;
  model.says(
    `${fence("js", `call(${"argument,".repeat(40)})`)}\n\n${["Heading", "-", "Unbreakable"].map(row).join("\n")}`,
  );
  await chat.ask("Wide");
  const boxes = [chat.prose.locator("pre"), chat.prose.locator("div:has(> table)")];
  expect(await Promise.all(boxes.map(overflows))).toEqual([true, true]);
  await page.emulateMedia({ media: "print" });
  expect(await Promise.all([...boxes, chat.prose].map(overflows))).toEqual([false, false, false]);
});

test("the page takes typing while 2,000 lines of code arrive at 500 chunks a second", async ({
  chat,
  page,
  model,
}) => {
  const lines = Array.from(
    { length: 2000 },
    (_, n) => `const value${n} = compute("item", ${n}); // step`,
  );
  const [ready, typed] = [Promise.withResolvers(), Promise.withResolvers()];
  model.does(async (answer) => {
    answer.delta({ content: "Here:\n```js\n" });
    answer.delta({ content: `${lines[0]}\n` });
    // Otherwise all of it may have arrived while the highlighter loads, before the first key.
    await ready.promise;
    const start = performance.now();
    for (const [index, line] of lines.slice(1).entries()) {
      const early = start + index * 2 - performance.now();
      if (early > 0) await sleep(early);
      answer.delta({ content: `${line}\n` });
    }
    await typed.promise;
    answer.delta({ content: "```" });
    answer.finish();
  });
  await chat.send("Code");
  const first = await chat.prose.locator("[style*=keyword]").first().elementHandle();
  await page.evaluate(() => {
    window.lengthsAtKeys = new Set();
    window.longTasksMs = [];
    addEventListener("input", () =>
      window.lengthsAtKeys.add(document.querySelector("pre").textContent.length),
    );
    new PerformanceObserver((list) =>
      window.longTasksMs.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({ type: "longtask" });
  });
  const sentence = "Typed while the code arrives";
  await chat.composer.focus();
  ready.resolve();
  await page.keyboard.type(sentence, { delay: 100 });
  typed.resolve();

  await expect(chat.composer).toHaveValue(sentence);
  await expect(chat.reply).toHaveAttribute("aria-busy", "false");
  await expect(chat.prose.locator("[style*=comment]")).toHaveCount(2000, { timeout: 30_000 });
  expect(await chat.prose.locator("pre").textContent()).toBe(lines.join("\n"));
  // A frozen page would have taken the keys all at once, with the code at one length.
  expect(await page.evaluate(() => window.lengthsAtKeys.size)).toBeGreaterThan(3);
  expect(await first.evaluate((token) => token.isConnected)).toBe(true);
  test.info().annotations.push({
    type: "long tasks, ms",
    description: await page.evaluate(() => window.longTasksMs.join()),
  });
});
