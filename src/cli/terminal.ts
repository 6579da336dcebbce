/** A reason not to go on that the operator can mend. Its message is the one line they see. */
export class StartError extends Error {}

let messages: NodeJS.WriteStream = process.stdout;

/** Standard output, for data alone: from now on messages go to standard error. */
export function takeStandardOutput(): NodeJS.WriteStream {
  messages = process.stderr;
  return process.stdout;
}

export function say(line = ""): void {
  messages.write(`${line}\n`);
}

export function complain(line: string): void {
  process.stderr.write(`${line}\n`);
}
