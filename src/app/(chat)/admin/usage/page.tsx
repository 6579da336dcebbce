import type { Metadata } from "next";
import { requirePageAdmin } from "@/features/accounts/session";
import { AdminFrame } from "@/features/admin/admin-frame";
import { FeedbackTable } from "@/features/admin/feedback-table";
import { countFeedback } from "@/features/chats/feedback";
import { Dashboard } from "@/features/usage/view/dashboard";

export const metadata: Metadata = { title: "Everyone's usage" };

export default async function Page({ searchParams }: { searchParams: Promise<{ days?: string }> }) {
  await requirePageAdmin();
  return (
    <AdminFrame>
      <Dashboard days={(await searchParams).days} />
      <FeedbackTable counts={await countFeedback()} />
    </AdminFrame>
  );
}
