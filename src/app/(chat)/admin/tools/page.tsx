import type { Metadata } from "next";
import { requirePageAdmin } from "@/features/accounts/session";
import { AdminFrame } from "@/features/admin/admin-frame";
import { ToolAdmin } from "@/features/admin/tool-admin";
import { serverStatuses } from "@/features/tools/mcp/connections";
import { summariseTools } from "@/features/tools/offer";

export const metadata: Metadata = { title: "Tools" };

export default async function Page() {
  const tools = await summariseTools(await requirePageAdmin());
  return (
    <AdminFrame>
      <ToolAdmin initial={{ tools, servers: serverStatuses() }} />
    </AdminFrame>
  );
}
