import type { Metadata } from "next";
import { requirePageAdmin } from "@/features/accounts/session";
import { AdminFrame } from "@/features/admin/admin-frame";
import { ModelAdmin } from "@/features/models/admin/model-admin";
import { readOverview } from "@/features/models/admin/overview";

export const metadata: Metadata = { title: "Admin" };

export default async function Page() {
  await requirePageAdmin();
  return (
    <AdminFrame>
      <ModelAdmin initial={await readOverview()} />
    </AdminFrame>
  );
}
