import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { expect, vi } from "vitest";
import { TreeChunks } from "@/features/replies/tree-chunks";
import { texts } from "../markdown/texts";
import { SEEDED } from "../properties/arbitraries";
import { test } from "../support/fixtures";
import { question } from "../support/person";
import { ReplyStream } from "../support/reply-stream";

/** The tree that a thin client has after these chunks. */
function treeAfter(chunks) {
  let tree;
  for (const { type, data } of structuredClone(chunks)) {
    if (type === "data-mdxTree") tree = data;
    if (type !== "data-mdxPatch") continue;
    const steps = data.path.split("/").slice(1);
    const key = steps.pop();
    const parent = steps.reduce((node, step) => node[step], tree);
    parent[key] = data.op === "append-text" ? parent[key] + data.value : data.value;
  }
  return tree;
}

function expectPatchesToAddUp(chunks) {
  const last = chunks.findLastIndex(({ type }) => type === "data-mdxTree");
  expect(treeAfter(chunks.slice(0, last))).toEqual(chunks[last].data);
  return chunks[last].data;
}

const partOf = (id, pieces) => [
  { type: "text-start", id },
  ...pieces.map((delta) => ({ type: "text-delta", id, delta })),
  { type: "text-end", id },
];

test("the patches give the final tree, which is that of the whole text however it arrived", () => {
  fc.assert(
    fc.property(
      fc.array(texts, { minLength: 1, maxLength: 2 }),
      fc.integer({ min: 1, max: 9 }),
      (parts, step) => {
        const stream = (cut) => [
          { type: "start" },
          ...parts.flatMap((text, at) => partOf(`t${at}`, cut(text))),
          { type: "finish" },
        ];
        const tree = new TreeChunks();
        const sent = stream((text) => text.match(new RegExp(`[^]{1,${step}}`, "g")) ?? []).flatMap(
          (chunk) => JSON.parse(JSON.stringify(tree.add([chunk]))),
        );
        expect(expectPatchesToAddUp(sent)).toEqual(
          treeAfter(new TreeChunks().add(stream((text) => [text]))),
        );
      },
    ),
    { ...SEEDED, numRuns: 150 },
  );
});

test.for([0, 10])(
  "text that is taken back leaves the tree, when a parse takes %i ms",
  (ms, { onTestFinished }) => {
    let looks = 0;
    const clock = vi.spyOn(performance, "now").mockImplementation(() => looks++ * ms);
    onTestFinished(() => clock.mockRestore());
    const tree = new TreeChunks();
    const batches = [
      [{ type: "start-step" }, ...partOf("a", ["Kept"])],
      [{ type: "start-step" }, ...partOf("b", ["Thinking"])],
      [{ type: "reset-step" }],
      [{ type: "finish" }],
    ];
    expect(
      expectPatchesToAddUp(batches.flatMap((batch) => tree.add(batch))).children,
    ).toMatchObject([{ children: [{ value: "Kept" }] }]);
  },
);

test("sending, resuming and sending again with ?render=tree give the same tree, and store none", async ({
  me,
  model,
}) => {
  const json = { id: crypto.randomUUID(), message: question("Hi") };
  const open = async (path, init) =>
    new ReplyStream(await me.fetch(`/api/chat${path}?render=tree`, init), json.id);
  const turn = model.says(
    "# Tides\n\nThe **moon** pulls <b>on</b> [it](javascript:alert) all day.",
    { pauseAfter: 4, wordMs: 60 },
  );
  const sent = await open("", { json });
  await sent.firstWords(4);
  const resumed = await open(`/${json.id}/stream`);
  expect((await resumed.first("data-mdxTree")).data.children).toHaveLength(2);
  turn.goOn();

  const text = (value) => ({ type: "text", value });
  const expected = {
    type: "root",
    children: [
      { type: "heading", depth: 1, part: 0, children: [text("Tides")] },
      {
        type: "paragraph",
        part: 0,
        children: [
          text("The "),
          { type: "strong", children: [text("moon")] },
          text(" pulls <b>on</b> "),
          { type: "link", url: "", title: null, children: [text("it")] },
          text(" all day."),
        ],
      },
    ],
  };
  for (const stream of [sent, resumed])
    expect(expectPatchesToAddUp((await stream.ended).chunks)).toEqual(expected);
  expect(treeAfter((await (await open("", { json })).ended).chunks)).toEqual(expected);
  expect(JSON.stringify(await me.open(sent))).not.toContain("mdx");
  expect((await me.ask("Hi")).of("data-mdxTree")).toEqual([]);
  expect((await me.fetch("/api/chat?render=html", { json })).status).toBe(400);
});

test("words that only lengthen a text arrive as transient append-text patches", async ({
  me,
  model,
}) => {
  const json = { id: crypto.randomUUID(), message: question("Hi") };
  let sent;
  const appended = () => sent?.of("data-mdxPatch").find(({ data }) => data.op === "append-text");
  // After a slow parse the server leaves patches out for a while, so the model goes on until one has come.
  model.does(async (answer) => {
    for (let words = 0; words < 400 && !appended(); words++)
      await sleep(50, answer.delta({ content: "more " }));
    answer.finish();
  });
  sent = new ReplyStream(await me.fetch("/api/chat?render=tree", { json }), json.id);
  expectPatchesToAddUp((await sent.ended).chunks);
  expect(appended()).toMatchObject({
    transient: true,
    data: { value: expect.stringContaining("more") },
  });
});
