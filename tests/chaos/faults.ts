import { setTimeout as sleep } from "node:timers/promises";
import { until } from "../support/until";

/** Whole numbers from `min` to `max`, the same for the same seed. */
export function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (min, max) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return min + Math.floor((state / 2 ** 32) * (max - min + 1));
  };
}

// Parley does not start while Postgres is away.
function startAgain(instance) {
  return until(() => instance.start().catch(() => false), "an instance to start", 120_000);
}

export function instanceFaults(instances, random, violations) {
  const pick = () => instances[random(0, instances.length - 1)];
  const restartAfter = (signal) => async () => {
    const instance = pick();
    if (!instance.isRunning) violations.push(`an instance died: ${instance.output}`);
    const signalledAt = Date.now();
    await instance.stop(signal);
    if (Date.now() - signalledAt > 10_000) violations.push(`${signal} took more than 10 s`);
    await sleep(random(0, 3000));
    await startAgain(instance);
  };
  const freezeFor = (min, max) => async () => {
    const instance = pick();
    instance.freeze();
    await sleep(random(min, max));
    instance.thaw();
  };
  return {
    "kill -9": restartAfter("SIGKILL"),
    "long freeze": freezeFor(12_000, 15_000),
    SIGTERM: restartAfter("SIGTERM"),
    "short freeze": freezeFor(500, 9000),
  };
}

export function postgresFaults(postgres, random) {
  const restartAfter = (end) => async () => {
    await end();
    await sleep(random(0, 12_000));
    postgres.start();
  };
  return {
    "Postgres crash": restartAfter(postgres.crash),
    "Postgres restart": restartAfter(postgres.stop),
    async "Postgres freeze"() {
      await postgres.freezeFor(random(2000, 14_000));
    },
  };
}

/** Causes the faults in turn until `isOver()`, and counts them. */
export async function torment(faults, { pauseMs, isOver, counts }) {
  for (;;) {
    for (const [name, cause] of Object.entries(faults)) {
      await sleep(pauseMs());
      if (isOver()) return;
      counts[name] = (counts[name] ?? 0) + 1;
      await cause();
    }
  }
}
