import { useMutation, useQueryClient } from "@tanstack/react-query";
import { changeRowAction } from "@/features/documents/actions";
import { trackSave } from "@/features/documents/saves";
import { type RowChange, withRowChange } from "@/features/documents/table/changes";
import { errorOf, unwrap } from "@/platform/api-client";
import { toastProblem } from "@/ui/toast";
import { documentKey, useShownChange } from "./use-document";

/** Shows a change to a table at once, and saves it as a version. One that fails is taken back, and quoted. */
export function useRowChanges(id: string): { change(change: RowChange): void; isSaving: boolean } {
  const client = useQueryClient();
  const show = useShownChange(id);
  const queryKey = documentKey(id);
  const { mutateAsync, isPending } = useMutation({
    mutationKey: queryKey,
    scope: { id },
    mutationFn: (change: RowChange) => unwrap(changeRowAction({ id, ...change })),
    // If someone else's version came between, this one stays behind and so is read again.
    onSuccess: ({ version }) => show((shown) => (version === shown.version + 1 ? { version } : {})),
  });

  async function change(change: RowChange): Promise<void> {
    try {
      void client.cancelQueries({ queryKey }, { revert: false });
      show(({ grid = [] }) => ({ grid: withRowChange(grid, change) }));
      await trackSave(mutateAsync(change));
    } catch (error) {
      const typed = change.now?.find((cell, index) => cell !== (change.was?.[index] ?? ""));
      toastProblem(
        typed ? `“${typed}” was not saved` : "The change was not saved",
        errorOf(error).detail,
      );
      await client.invalidateQueries({ queryKey });
    }
  }
  return { change, isSaving: isPending };
}
