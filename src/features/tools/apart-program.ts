import { text } from "node:stream/consumers";

export type Answer<Result> = { result: Result } | { error: string };

/** The main function of a program that `workApart` runs. */
export async function answerWith<Input, Result>(
  work: (input: Input) => Answer<Result> | Promise<Answer<Result>>,
): Promise<void> {
  const answer = await work(JSON.parse(await text(process.stdin)));
  process.stdout.write(`\n${JSON.stringify(answer)}`, () => process.exit(0));
}
