import { spawn } from "node:child_process";
import { once } from "node:events";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { HEAP_FLAGS } from "../../src/cli/launcher/heap.js";
import { ROOT } from "../../src/cli/launcher/install.js";
import { freePort } from "./loopback";
import { residentMb } from "./processes";
import { SHORT_LIFE_SERVER } from "./short-life";
import { until } from "./until";

export { ROOT };

export const LAUNCHER = join(ROOT, "src/cli/launcher/parley.js");

/** What the launcher goes on to run. */
export const COMPILED = join(ROOT, "dist/parley.js");

/** Filled by whichever instance first stops cleanly, it spares the others compiling the same code. */
const NODE_COMPILE_CACHE = join(ROOT, "node_modules/.cache/parley-tests");

/** The real `parley` command on the production build, as a process of its own. */
export class Parley {
  output = "";

  /**
   * It sees only these settings: none from the developer's environment or `.env`. One that `isMeasured`, or that
   * has a `command` of its own, runs exactly as in production.
   */
  constructor(settings, { cwd = import.meta.dirname, isMeasured, command } = {}) {
    this.settings = settings;
    this.cwd = cwd;
    const { flags = [], env } = isMeasured || command ? {} : SHORT_LIFE_SERVER;
    this.command = command ?? [process.execPath, ...HEAP_FLAGS, ...flags, COMPILED];
    this.tuning = env;
  }

  static async start(settings, options) {
    return new Parley({ PORT: await freePort(), ...settings }, options).start();
  }

  get url() {
    return `http://localhost:${this.settings.PORT}`;
  }

  get ownerLink() {
    return this.output.match(/http\S+\/callback\/terminal\S+/g)?.at(-1);
  }

  get isRunning() {
    return this.process.exitCode === null && this.process.signalCode === null;
  }

  get megabytesUsed() {
    return residentMb(this.process.pid);
  }

  launch(changes = {}) {
    Object.assign(this.settings, changes);
    this.output = "";
    const [program, ...args] = this.command;
    const { PATH, HOME, TEST_CODE_CACHE } = process.env;
    this.process = spawn(program, args, {
      cwd: this.cwd,
      env: {
        PATH,
        HOME,
        TMPDIR: tmpdir(),
        NODE_COMPILE_CACHE,
        TEST_CODE_CACHE,
        ...this.tuning,
        ...this.settings,
      },
    });
    for (const stream of [this.process.stdout, this.process.stderr]) {
      stream.on("data", (bytes) => {
        this.output += bytes;
      });
    }
    this.exited = once(this.process, "close").then(([code]) => code);
    return this;
  }

  async start(changes) {
    this.launch(changes);
    const hasStarted = () => this.output.includes("Ctrl-C") || !this.isRunning;
    await until(hasStarted, "Parley to start", 60_000).catch(() => this.crash());
    if (!this.isRunning) throw new Error(`Parley did not start:\n${this.output}`);
    return this;
  }

  /** Resolves to the exit code. */
  stop(signal = "SIGINT") {
    this.process.kill(signal);
    return this.exited;
  }

  crash() {
    return this.stop("SIGKILL");
  }

  freeze() {
    this.process.kill("SIGSTOP");
  }

  thaw() {
    this.process.kill("SIGCONT");
  }

  async crashAndRestart() {
    await this.crash();
    return this.start();
  }

  async restart(changes) {
    await this.stop();
    return this.start(changes);
  }

  get logs() {
    return this.output
      .split("\n")
      .filter((line) => line.startsWith("{"))
      .map((line) => JSON.parse(line));
  }
}
