import "server-only";
import { z } from "zod";
import { adminOperation, operation } from "@/features/accounts/operation";
import { readBudgetList } from "./budget-list";
import { dropBudget, standingsOf, storeBudget } from "./budgets";
import { downloadCalls, readCalls } from "./call-log";
import { EACH, SITE } from "./payer";
import { readReport } from "./report";

const DAYS = "Ask for 1 to 366 days.";
const own = z.object({
  days: z.coerce.number(DAYS).int(DAYS).min(1, DAYS).max(366, DAYS).default(30),
});
const anyones = own.extend({ userId: z.uuid("This is not a user's id.").optional() });
const cursor = z
  .string()
  .regex(/^\d{1,15}$/, "This is not a cursor that Parley gave out.")
  .optional();

export const reportOwnUsage = operation({
  input: own,
  handler: ({ id }, { days }) => readReport({ days, userId: id }),
});

export const listOwnCalls = operation({
  input: own.extend({ cursor }),
  handler: ({ id }, { days, cursor }) => readCalls({ days, userId: id }, cursor),
});

export const exportOwnCalls = operation({
  input: own,
  handler: async ({ id }, { days }) => downloadCalls({ days, userId: id }),
});

export const listOwnBudgets = operation({
  input: z.object({}),
  handler: async (user) => ({ budgets: await standingsOf(user) }),
});

export const reportUsage = adminOperation({
  input: anyones,
  handler: (_, scope) => readReport(scope),
});

export const listCalls = adminOperation({
  input: anyones.extend({ cursor }),
  handler: (_, { cursor, ...scope }) => readCalls(scope, cursor),
});

export const exportCalls = adminOperation({
  input: anyones,
  handler: async (_, scope) => downloadCalls(scope),
});

export const listBudgets = adminOperation({ input: z.object({}), handler: readBudgetList });

const AMOUNT = "An amount is a number from 0 to a million million.";

export const setBudget = adminOperation({
  input: z
    .object({
      holder: z.union([z.enum([SITE, EACH]), z.uuid()], "Say site, each, or a user's id."),
      period: z.enum(["day", "month"]),
      unit: z.enum(["usd", "tokens"]),
      amount: z.number(AMOUNT).min(0, AMOUNT).max(1e12, AMOUNT),
    })
    .refine(({ unit, amount }) => unit === "usd" || Number.isInteger(amount), {
      error: "Tokens are counted in whole numbers.",
      path: ["amount"],
    }),
  handler: (_, { holder, ...budget }) => storeBudget(holder, budget),
});

export const removeBudget = adminOperation({
  input: z.object({ id: z.uuid("This is not a budget's id.") }),
  handler: (_, { id }) => dropBudget(id),
});
