import shared from "../../vitest.config.js";

const { resolve, test } = shared({});

export default {
  resolve,
  test: {
    include: ["tests/package/run.ts"],
    reporters: ["verbose"],
    testTimeout: 30 * 60_000,
    hookTimeout: 5 * 60_000,
    expect: test.expect,
  },
};
