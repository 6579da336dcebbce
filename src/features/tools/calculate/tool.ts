import "server-only";
import { z } from "zod";
import { defineTool } from "@/features/tools/tool";
import { workApart } from "@/platform/apart";

const CALCULATOR = { name: "calculator", seconds: 5, heapMb: 128 };

const input = z.object({
  expression: z.string().min(1).max(2000).describe("Such as 1.07^10 * 2500, or 5 km to mi"),
});

export const calculate = defineTool(() => ({
  description:
    "Evaluate a mathjs expression exactly: arithmetic, percentages, functions, matrices and unit conversions.",
  input,
  async run({ expression }, signal) {
    const result = await workApart<string>(CALCULATOR, expression, signal);
    return { summary: `${expression} = ${result}`, expression, result };
  },
}));
