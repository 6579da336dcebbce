"use client";

import type { DocumentSummary } from "./document";
import { useDocuments } from "./use-documents";
import { DocumentView } from "./view/document-view";

export function DocumentPage({ initial, page }: { initial: DocumentSummary; page?: number }) {
  const { data } = useDocuments(initial);
  return (
    <DocumentView summary={data?.find(({ id }) => id === initial.id) ?? initial} page={page} />
  );
}
