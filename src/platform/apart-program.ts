import { buffer } from "node:stream/consumers";
import { deserialize, serialize } from "node:v8";
import { Refusal } from "./errors";

export type Answer<Result> = { result: Result } | { refusal: Refusal["errors"] };

/** The main function of a program that `workApart` runs. A refusal that it throws is thrown there. */
export async function answerWith<Input, Result>(
  work: (input: Input) => Result | Promise<Result>,
): Promise<void> {
  // The output is the answer alone, whatever a library prints.
  for (const level of ["log", "info", "debug"] as const) console[level] = () => {};
  let answer: Answer<Result>;
  try {
    answer = { result: await work(deserialize(await buffer(process.stdin))) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    answer = { refusal: error.errors };
  }
  process.stdout.write(serialize(answer), () => process.exit(0));
}
