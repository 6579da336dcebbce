import type { Metadata } from "next";
import { requirePageUser } from "@/features/accounts/session";
import { PlainPage } from "@/features/conversation/shell/plain-page";
import { standingsOf } from "@/features/usage/budgets";
import { Dashboard } from "@/features/usage/view/dashboard";
import { OwnBudgets } from "@/features/usage/view/own-budgets";

export const metadata: Metadata = { title: "Usage" };

export default async function Page({ searchParams }: { searchParams: Promise<{ days?: string }> }) {
  const user = await requirePageUser();
  return (
    <PlainPage title="Usage">
      <OwnBudgets standings={await standingsOf(user)} timeZone={user.timeZone} />
      <Dashboard days={(await searchParams).days} userId={user.id} />
    </PlainPage>
  );
}
