import * as fs from "node:fs";
import { join, resolve } from "node:path";
import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { withConnection } from "@/cli/connection";
import { inInstallation } from "@/cli/installation";
import { StartError, say, takeStandardOutput } from "@/cli/terminal";
import { codeOf } from "@/platform/causes";
import { grouped } from "@/platform/text";
import { dump } from "./dump";

export function backUp(target = "."): Promise<void> {
  return target === "-" ? backUpToOutput() : backUpToFile(fileFor(target));
}

function fileFor(target: string): string {
  const isFolder =
    target.endsWith("/") || (fs.existsSync(target) && fs.statSync(target).isDirectory());
  const time = new Date().toISOString().replace(/:|\.\d+/g, "");
  return resolve(isFolder ? join(target, `parley-${time}.backup.gz`) : target);
}

async function backUpToOutput(): Promise<void> {
  const output = takeStandardOutput();
  if (output.isTTY) {
    throw new StartError("A backup is not for a terminal. Redirect it with >, or name a file.");
  }
  await dumpTo(output, "standard output");
}

/** Written beside its place and then renamed, so that a file of this name is always a whole backup. */
async function backUpToFile(file: string): Promise<void> {
  refuseIfTaken(file);
  const partial = `${file}.${process.pid}.partial`;
  let fd: number;
  try {
    fd = fs.openSync(partial, "wx", 0o600);
  } catch (error) {
    throw cannotWrite(file, error);
  }
  process.on("exit", () => fs.rmSync(partial, { force: true }));

  await dumpTo(fs.createWriteStream(partial, { fd, flush: true }), file);
  refuseIfTaken(file);
  fs.renameSync(partial, file);
  say(`Backed up to ${file} (${grouped(Math.ceil(fs.statSync(file).size / 1000))} kB).`);
  say(
    "It does not hold AUTH_SECRET, which saved keys are encrypted under. Keep a copy of that too.",
  );
}

function dumpTo(output: Writable, name: string): Promise<void> {
  return inInstallation("refuse", () =>
    withConnection((sql) =>
      dump(sql, (pieces) =>
        pipeline(pieces, createGzip({ level: 3 }), output).catch((error) => {
          throw ["ENOSPC", "EDQUOT", "EFBIG", "EIO", "EPIPE"].includes(codeOf(error) ?? "")
            ? cannotWrite(name, error)
            : error;
        }),
      ),
    ),
  );
}

function refuseIfTaken(file: string): void {
  if (fs.existsSync(file)) {
    throw new StartError(`${file} already exists. Name another file, or delete that one first.`);
  }
}

function cannotWrite(name: string, error: unknown): StartError {
  return new StartError(
    `Cannot write to ${name} (${codeOf(error)}). Choose a folder that exists, has room and is yours to write to.`,
  );
}
