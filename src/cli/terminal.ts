/** A reason not to start that the operator can mend. Its message is the one line they see. */
export class StartError extends Error {}

export function say(line = ""): void {
  process.stdout.write(`${line}\n`);
}

export function complain(line: string): void {
  process.stderr.write(`${line}\n`);
}
