import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { requirePageUser } from "@/features/accounts/session";
import { PageHeader } from "@/features/conversation/shell/page-header";
import { DocumentPage } from "@/features/documents/document-page";
import { findSummary } from "@/features/documents/documents";

export const metadata: Metadata = { title: "Document" };

interface Props {
  params: Promise<{ id: string }>;
  searchParams: Promise<{ page?: string }>;
}

export default async function Page({ params, searchParams }: Props) {
  const summary = (await findSummary(await requirePageUser(), (await params).id)) ?? notFound();
  return (
    <>
      <PageHeader title={summary.title} />
      <DocumentPage initial={summary} page={Number((await searchParams).page) || undefined} />
    </>
  );
}
