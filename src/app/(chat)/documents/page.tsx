import type { Metadata } from "next";
import { requirePageUser } from "@/features/accounts/session";
import { PlainPage } from "@/features/conversation/shell/plain-page";
import { readAllDocuments } from "@/features/documents/documents";
import { DocumentList } from "@/features/files/document-list";

export const metadata: Metadata = { title: "Documents" };

export default async function Page() {
  return (
    <PlainPage title="Documents">
      <DocumentList initial={await readAllDocuments(await requirePageUser())} />
    </PlainPage>
  );
}
