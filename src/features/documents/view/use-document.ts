import { useIsMutating, useQuery, useQueryClient } from "@tanstack/react-query";
import { useEffect } from "react";
import type { Draft, WholeDocument } from "@/features/documents/document";
import { type Grid, parseCsv } from "@/features/documents/table/csv";
import { readRoute } from "@/platform/api-client";
import type { TableEdit } from "./table-edit";

/** A table is parsed once, and from then on edited as its `grid`. */
export type Parsed<Text extends Draft> = Text & { grid?: Grid };
/** `unsaved` are the edits to its grid that are on their way to the server. */
export type Opened = Parsed<WholeDocument> & { unsaved?: TableEdit[] };

export function parsed<Text extends Draft>(text: Text): Parsed<Text> {
  return text.kind === "table" ? { ...text, content: "", grid: parseCsv(text.content) } : text;
}

export function documentKey(id: string): string[] {
  return ["document", id];
}

/** The document, read again when a later version is known of and none of the user's own is on its way. */
export function useDocument(
  id: string,
  latestKnown: number,
): { document?: Opened; error: unknown } {
  const { data, error, refetch } = useQuery({
    queryKey: documentKey(id),
    queryFn: async ({ signal }) =>
      parsed(await readRoute<WholeDocument>(`/api/documents/${id}`, signal)),
    structuralSharing: false,
    staleTime: Number.POSITIVE_INFINITY,
    gcTime: 0,
  });
  const isSaving = useIsMutating({ mutationKey: documentKey(id) }) > 0;
  const behind = data && !isSaving && latestKnown > data.version && latestKnown;
  useEffect(() => {
    if (behind) void refetch();
  }, [behind, refetch]);
  return { document: data, error };
}

export function useShownChange(id: string): (change: (shown: Opened) => Partial<Opened>) => void {
  const client = useQueryClient();
  return (change) =>
    client.setQueryData<Opened>(
      documentKey(id),
      (shown) => shown && { ...shown, ...change(shown) },
    );
}
