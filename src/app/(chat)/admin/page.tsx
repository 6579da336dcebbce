import type { Metadata } from "next";
import { requirePageAdmin } from "@/features/accounts/session";
import { PlainPage } from "@/features/conversation/shell/plain-page";
import { ToolAdmin } from "@/features/settings/tool-admin";
import { serverStatuses } from "@/features/tools/mcp/connections";
import { summariseTools } from "@/features/tools/offer";

export const metadata: Metadata = { title: "Admin" };

export default async function Page() {
  const tools = await summariseTools(await requirePageAdmin());
  return (
    <PlainPage title="Admin">
      <ToolAdmin initial={{ tools, servers: serverStatuses() }} />
    </PlainPage>
  );
}
