import { useMutation, useQueryClient } from "@tanstack/react-query";
import { useMemo } from "react";
import { changeRowAction } from "@/features/documents/actions";
import { trackSave } from "@/features/documents/saves";
import { type Grid, toCsv } from "@/features/documents/table/csv";
import { sendToRoute, unwrap } from "@/platform/api-client";
import { shorten } from "@/platform/text";
import { toastFailure } from "@/ui/toast";
import { type TableEdit, withEdit, withEdits } from "./table-edit";
import { documentKey, type Opened, useShownChange } from "./use-document";

interface TableEdits {
  grid: Grid | undefined;
  isSaving: boolean;
  change(edit: TableEdit): void;
}

/**
 * Shows an edit at once, on top of the saved table, and saves it as a version. It joins the saved
 * table only when the server has it, so taking back one that fails needs no network.
 */
export function useTableEdits(document: Opened): TableEdits {
  const { id, grid: saved, unsaved } = document;
  const client = useQueryClient();
  const show = useShownChange(id);
  const queryKey = documentKey(id);

  const { mutateAsync, isPending } = useMutation({
    mutationKey: queryKey,
    scope: { id },
    async mutationFn(edit: TableEdit): Promise<{ version: number }> {
      if ("row" in edit) return unwrap(changeRowAction({ id, ...edit }));
      const { grid = [], version } = client.getQueryData<Opened>(queryKey) ?? document;
      const body = { baseVersion: version, content: toCsv(withEdit(grid, edit)) };
      return (await sendToRoute(`/api/documents/${id}`, body, "PUT")).json();
    },
    onSuccess: ({ version }, edit) =>
      show(({ grid = [], unsaved = [], version: shown }) =>
        // If the table was read meanwhile, or another version came between, it stays behind and so is read again.
        unsaved.includes(edit)
          ? {
              grid: withEdits(grid, [edit]),
              unsaved: unsaved.filter((each) => each !== edit),
              version: version === shown + 1 ? version : shown,
            }
          : {},
      ),
    onError(error, edit) {
      show(({ unsaved }) => ({ unsaved: unsaved?.filter((each) => each !== edit) }));
      const typed =
        "row" in edit && edit.now?.find((cell, index) => cell !== (edit.was?.[index] ?? ""));
      toastFailure(`${typed ? `“${shorten(typed, 200)}”` : "The change"} was not saved`, error);
      void client.invalidateQueries({ queryKey });
    },
  });

  return {
    grid: useMemo(() => saved && withEdits(saved, unsaved ?? []), [saved, unsaved]),
    isSaving: isPending,
    change(edit) {
      void client.cancelQueries({ queryKey }, { revert: false });
      show(({ unsaved = [] }) => ({ unsaved: [...unsaved, edit] }));
      trackSave(mutateAsync(edit)).catch(() => {});
    },
  };
}
