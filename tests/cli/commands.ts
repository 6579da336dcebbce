import { existsSync, realpathSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { Parley } from "../support/parley";
import { temporaryFolder } from "../support/postgres";

/** A folder to run commands in, which goes when the test ends, with any database made there. */
export function workingFolder() {
  const folder = temporaryFolder();
  onTestFinished(() => {
    const home = join(folder, "data/postgres");
    for (const path of [existsSync(home) ? realpathSync(home) : folder, folder])
      rmSync(path, { recursive: true, force: true });
  });
  return folder;
}

/** Starts `parley` with these arguments, under the settings and in the folder of `place`. */
export function launch({ settings = {}, cwd }, ...args) {
  const command = new Parley({ ...settings }, { cwd });
  command.command = [...command.command, ...args];
  return command.launch();
}

async function outputOf(command, code) {
  expect(await command.exited, command.output).toBe(code);
  return command.output;
}

export function succeeds(place, ...args) {
  return outputOf(launch(place, ...args), 0);
}

export function fails(place, ...args) {
  return outputOf(launch(place, ...args), 1);
}

/** The one line that the command is refused with. */
export async function refused(place, ...args) {
  const output = await fails(place, ...args);
  expect(output.trim().split("\n")).toHaveLength(1);
  return output;
}
