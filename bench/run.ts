// `npm run bench`, or `npm run bench -- first-word scale` for some. docs/performance.md has the method.
import { cpus, totalmem } from "node:os";
import { setStage } from "./stage";
import { inBrowser } from "./workloads/browser";
import { firstWord } from "./workloads/first-word";
import { atScale } from "./workloads/scale";
import { atOnce, tokenCost } from "./workloads/streaming";

const WORKLOADS = {
  "first-word": firstWord,
  "token-cost": tokenCost,
  "at-once": atOnce,
  browser: inBrowser,
  scale: atScale,
};
const COLUMNS = ["Workload", "Parley", "Beside", "Target", "Holds"];

function table(rows) {
  const cells = [COLUMNS, ...rows.map((row) => COLUMNS.map((name) => row[name] ?? ""))];
  const widths = COLUMNS.map((_, at) => Math.max(...cells.map((line) => line[at].length)));
  cells.splice(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  return cells
    .map((line) => `| ${line.map((cell, at) => cell.padEnd(widths[at])).join(" | ")} |`)
    .join("\n");
}

function refuse(reason) {
  process.stderr.write(`${reason}\n`);
  process.exit(1);
}

const asked = process.argv.slice(2);
const names = Object.keys(WORKLOADS);
if (asked.some((name) => !names.includes(name))) refuse(`The workloads are ${names.join(", ")}.`);
if (process.platform !== "linux") refuse("The benchmark reads /proc, so it needs Linux.");

const stage = await setStage();
const rows = [];
try {
  for (const name of asked.length > 0 ? asked : names) {
    process.stderr.write(`Measuring ${name}…\n`);
    rows.push(...(await WORKLOADS[name](stage)));
  }
} finally {
  stage.close();
}
const machine = `${cpus().length} cores (${cpus()[0].model}), ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.versions.node}`;
process.stdout.write(`\n${table(rows)}\n\n${machine}\n`, () => process.exit());
