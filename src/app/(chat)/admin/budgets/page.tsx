import type { Metadata } from "next";
import { readPeople } from "@/features/accounts/people";
import { requirePageAdmin } from "@/features/accounts/session";
import { AdminFrame } from "@/features/admin/admin-frame";
import { readBudgetList } from "@/features/usage/budget-list";
import { BudgetAdmin } from "@/features/usage/view/budget-admin";

export const metadata: Metadata = { title: "Budgets" };

export default async function Page() {
  await requirePageAdmin();
  const [budgets, people] = await Promise.all([readBudgetList(), readPeople()]);
  return (
    <AdminFrame>
      <BudgetAdmin initial={budgets} people={people} />
    </AdminFrame>
  );
}
