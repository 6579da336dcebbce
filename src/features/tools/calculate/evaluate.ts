import { all, create, isBigNumber, isResultSet } from "mathjs";
import type { Answer } from "@/features/tools/apart-program";

const WORKING_DIGITS = 64;
const SHOWN_DIGITS = 20;
const MAX_RESULT_LENGTH = 4000;

// Decimal numbers, so that 0.1 + 0.2 is 0.3 and 2^64 keeps every digit.
const math = create({ ...all }, { number: "BigNumber", precision: WORKING_DIGITS });

export function evaluate(expression: string): Answer<string> {
  try {
    const value: unknown = math.evaluate(expression);
    const last: unknown = isResultSet(value) ? value.valueOf().at(-1) : value;
    if (last === undefined || typeof last === "function")
      return { error: "This expression has no value." };
    const result = format(last);
    return result.length <= MAX_RESULT_LENGTH
      ? { result }
      : { error: "The result is too long to show." };
  } catch (error) {
    return {
      error: `${error instanceof Error ? error.message.slice(0, 300) : "This cannot be worked out"}.`,
    };
  }
}

function format(value: unknown): string {
  if (isBigNumber(value) && value.isInteger() && value.e < WORKING_DIGITS) return value.toFixed();
  return math.format(value, { precision: SHOWN_DIGITS, lowerExp: -9, upperExp: SHOWN_DIGITS });
}
