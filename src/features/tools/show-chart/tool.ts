import "server-only";
import { z } from "zod";
import { defineTool } from "@/features/tools/tool";

const MAX_SLICES = 6;

const input = z
  .object({
    type: z.enum(["bar", "line", "pie"]),
    title: z.string().max(200),
    labels: z.array(z.string().max(100)).min(1).max(200),
    series: z
      .array(
        z.object({ name: z.string().max(100), values: z.array(z.number().min(-1e30).max(1e30)) }),
      )
      .min(1)
      .max(6),
  })
  .refine(
    ({ labels, series }) => series.every(({ values }) => values.length === labels.length),
    "Give each series one value for each label",
  )
  .refine(
    ({ type, series: [{ values } = { values: [] }, other] }) =>
      type !== "pie" ||
      (!other &&
        values.length <= MAX_SLICES &&
        values.every((value) => value >= 0) &&
        values.some(Boolean)),
    `A pie takes one series of at most ${MAX_SLICES} values, none negative and not all zero; otherwise use bars`,
  );

export type Chart = z.output<typeof input>;

export const showChart = defineTool(() => ({
  description: "Show the user a bar, line or pie chart.",
  input,
  run: async ({ type, title }) => ({ summary: `The user sees the ${type} chart “${title}”.` }),
}));
