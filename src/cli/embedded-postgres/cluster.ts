import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { StartError } from "@/cli/terminal";
import type { Placement } from "./placement";

export const DATABASE_USER = "parley";

/** The files of one Postgres cluster, and the programs that work on them. */
export class Cluster {
  readonly logFile: string;
  readonly #folder: string;
  readonly #placement: Placement;

  constructor(placement: Placement) {
    this.#placement = placement;
    this.#folder = join(placement.home, "cluster");
    this.logFile = join(placement.home, "postgres.log");
  }

  get exists(): boolean {
    return fs.existsSync(this.#folder);
  }

  /** Built beside its place and then renamed, so that an interrupted first start leaves no half. */
  create(password: string): void {
    const { home, runAs } = this.#placement;
    const partial = `${this.#folder}.partial`;
    const passwordFile = join(home, "password");
    fs.rmSync(partial, { recursive: true, force: true });
    fs.writeFileSync(passwordFile, password, { mode: 0o600 });
    if (runAs) fs.chownSync(passwordFile, runAs.uid, runAs.gid);

    const failure = this.#run("initdb", [
      ...["--pgdata", partial, "--username", DATABASE_USER, "--pwfile", passwordFile],
      "--auth=scram-sha-256",
      // Without these a host with no LANG gets SQL_ASCII, where case folding silently fails.
      ...["--encoding=UTF8", "--locale=C", "--locale-provider=builtin", "--builtin-locale=C.UTF-8"],
    ]);
    fs.rmSync(passwordFile);
    if (failure) {
      throw new StartError(
        `Cannot create the embedded database (${failure}). Set DATABASE_URL to use your own.`,
      );
    }
    fs.renameSync(partial, this.#folder);
  }

  /** The port of the server that holds, or last held, the cluster's lock. */
  get lockedPort(): number | undefined {
    return Number(this.#lock()[3]) || undefined;
  }

  /** Returns whether it started. The server gets a session of its own, out of Ctrl-C's reach. */
  start(port: number): boolean {
    this.#dropDeadLock();
    const options = `-p ${port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c log_min_error_statement=panic -c log_error_verbosity=terse -c log_checkpoints=off`;
    return !this.#control("start", "--log", this.logFile, "--options", options);
  }

  stop(): void {
    this.#control("stop", "--mode=fast");
  }

  #lock(): string[] {
    const path = join(this.#folder, "postmaster.pid");
    return fs.existsSync(path) ? fs.readFileSync(path, "utf8").split("\n") : [];
  }

  // Postgres trusts a lock whose process id exists. In a container that id may by now be another
  // program's, or a killed server's that nothing reaps.
  #dropDeadLock(): void {
    const command = `/proc/${this.#lock()[0]}/cmdline`;
    if (fs.existsSync(command) && !fs.readFileSync(command, "utf8").includes("bin/postgres")) {
      fs.rmSync(join(this.#folder, "postmaster.pid"), { force: true });
    }
  }

  #control(verb: string, ...options: string[]): string | undefined {
    return this.#run("pg_ctl", [verb, "--pgdata", this.#folder, "--wait", ...options]);
  }

  /** Returns the program's complaint, if it failed. */
  #run(program: string, args: string[]): string | undefined {
    const { programs, home, runAs } = this.#placement;
    const { status, stderr, error } = spawnSync(join(programs, program), args, {
      ...runAs,
      cwd: home,
      // Parley's own environment holds keys that Postgres has no use for.
      env: { PATH: process.env.PATH, LC_ALL: "C", NODE_ENV: "production" },
      encoding: "utf8",
    });
    return status === 0 ? undefined : (error?.message ?? (stderr.split("\n")[0] || "stopped"));
  }
}
