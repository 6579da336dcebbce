import "server-only";
import { type BudgetSummary, readBudgets } from "./budgets";
import { countUnpriced } from "./report";

/** What an admin's page of budgets shows. */
export interface BudgetList {
  budgets: BudgetSummary[];
  unpricedCalls: number;
}

export async function readBudgetList(): Promise<BudgetList> {
  const [budgets, unpricedCalls] = await Promise.all([readBudgets(), countUnpriced()]);
  return { budgets, unpricedCalls };
}
