import "server-only";
import type { User } from "@/features/accounts/tables";
import type { DocumentSummary, Mention } from "@/features/documents/document";
import { readScope } from "@/features/documents/documents";
import { type ToolContext, ToolError } from "@/features/tools/tool";

/** A model may leave out a title's case or its extension, as long as only one fits. */
export async function documentTitled(
  user: User,
  context: ToolContext,
  title: string,
): Promise<DocumentSummary> {
  const all = await readScope(user, context);
  const wanted = title.trim().toLowerCase();
  const alike = all.filter(
    (each) => each.title.toLowerCase().replace(/\.\w+$|^.* \/ /, "") === wanted,
  );
  const found =
    all.find((each) => each.title.toLowerCase() === wanted) ?? (alike.length === 1 && alike[0]);
  if (found) return found;
  const titles = all
    .slice(0, 50)
    .map((each) => `“${each.title}”`)
    .join(", ");
  throw new ToolError(`There is no document “${title}”. This chat has ${titles || "none"}.`);
}

export function mentionOf({ title, kind, version }: Mention): Mention {
  return { title, kind, version };
}
