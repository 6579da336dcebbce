import { all, create, isBigNumber, isResultSet } from "mathjs";
import { unusable } from "@/platform/errors";

const WORKING_DIGITS = 64;
const SHOWN_DIGITS = 20;
const MAX_RESULT_LENGTH = 4000;

// Decimal numbers, so that 0.1 + 0.2 is 0.3 and 2^64 keeps every digit.
const math = create({ ...all }, { number: "BigNumber", precision: WORKING_DIGITS });

export function evaluate(expression: string): string {
  const value = valueOfLast(expression);
  if (value === undefined || typeof value === "function")
    throw unusable("This expression has no value.");
  const result = format(value);
  if (result.length > MAX_RESULT_LENGTH) throw unusable("The result is too long to show.");
  return result;
}

function valueOfLast(expression: string): unknown {
  try {
    const value: unknown = math.evaluate(
      expression.replaceAll("**", "^").replace(/\bln(?=\s*\()/g, "log"),
    );
    return isResultSet(value) ? value.valueOf().at(-1) : value;
  } catch (error) {
    throw unusable(
      `${error instanceof Error ? error.message.slice(0, 300) : "This cannot be worked out"}.`,
    );
  }
}

function format(value: unknown): string {
  if (isBigNumber(value) && value.isInteger() && value.e < WORKING_DIGITS) return value.toFixed();
  return math.format(value, { precision: SHOWN_DIGITS, lowerExp: -9, upperExp: SHOWN_DIGITS });
}
