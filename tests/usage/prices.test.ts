import { expect, test } from "vitest";
import { publishedPrices } from "@/features/models/prices";
import { inDollars } from "@/features/usage/figures";
import { periodAround } from "@/features/usage/standing";

const modelAt = (baseUrl, ownId) => ({ ownId, provider: { baseUrl } });

test("published prices hold at the provider's own address, and nowhere else", async () => {
  expect(await publishedPrices(modelAt("https://api.openai.com/v1", "gpt-4o"))).toEqual({
    input: 2.5,
    cachedInput: 1.25,
    output: 10,
  });
  expect(
    await publishedPrices(modelAt("https://api.anthropic.com/v1", "claude-sonnet-4-5")),
  ).toEqual({ input: 3, cachedInput: 0.3, output: 15 });
  expect(await publishedPrices(modelAt("https://api.openai.com/v1", "made-up"))).toBeUndefined();
  expect(await publishedPrices(modelAt("https://models.example.com/v1", "gpt-4o"))).toBeUndefined();
});

test("a small cost is never written as nothing", () => {
  expect([0, 0.0000921, 0.05, 0.5, 1234.567].map(inDollars)).toEqual([
    "$0.00",
    "$0.0000921",
    "$0.05",
    "$0.50",
    "$1,234.57",
  ]);
});

test("periods end at midnight UTC, also at the turn of a year", () => {
  const ends = (now) =>
    ["day", "month"].map((period) => periodAround(new Date(now), period).end.toISOString());
  expect(ends("2028-02-28T23:59:59Z")).toEqual([
    "2028-02-29T00:00:00.000Z",
    "2028-03-01T00:00:00.000Z",
  ]);
  expect(ends("2026-12-31T00:00:00Z")).toEqual([
    "2027-01-01T00:00:00.000Z",
    "2027-01-01T00:00:00.000Z",
  ]);
});
