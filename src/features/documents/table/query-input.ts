import { z } from "zod";

const column = z.string().max(500);
/** Models send numbers where text is asked for. */
export const cellValue = z.preprocess(
  (value) => (value === null ? "" : /number|boolean/.test(typeof value) ? String(value) : value),
  z.string().max(32_000),
);

export const queryInput = z.object({
  where: z
    .array(
      z.object({
        column,
        op: z.enum(["=", "!=", "<", "<=", ">", ">=", "contains"]).default("="),
        value: cellValue,
      }),
    )
    .max(20)
    .default([]),
  groupBy: z.array(column).max(10).default([]),
  totals: z
    .array(
      z.object({ fn: z.enum(["count", "sum", "avg", "min", "max"]), column: column.optional() }),
    )
    .max(20)
    .default([]),
  columns: z.array(column).max(500).optional(),
  sortBy: column.optional().describe("A column, or a total such as sum(Price)"),
  descending: z.boolean().optional(),
  limit: z.int().min(1).max(200).default(50),
  offset: z.int().min(0).max(1e9).default(0),
});

export type Query = z.output<typeof queryInput>;
