import { useQuery, useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import { useViewer } from "@/features/accounts/viewer-provider";
import { restoreVersionAction } from "@/features/documents/actions";
import type { VersionSummary, WholeDocument } from "@/features/documents/document";
import { errorOf, readRoute, unwrap } from "@/platform/api-client";
import { timeIn } from "@/platform/time-zone";
import { FIELD } from "@/ui/field";
import { Loading } from "@/ui/loading";
import { Notice } from "@/ui/notice";
import { RequestButton } from "@/ui/request-button";
import { Difference } from "./difference";
import { documentKey, type Opened } from "./use-document";

export function Versions({
  document: { id, version: latest },
  onRestored,
}: {
  document: Opened;
  onRestored(): void;
}) {
  const client = useQueryClient();
  const { timeZone } = useViewer();
  const [picked, pick] = useState<number>();
  const version = picked ?? latest;
  const list = useQuery({
    queryKey: ["versions", id, latest],
    queryFn: ({ signal }) =>
      readRoute<{ versions: VersionSummary[] }>(`/api/documents/${id}/versions`, signal),
  });
  const versions = list.data?.versions;
  const pair = useQuery({
    queryKey: ["difference", id, version],
    queryFn: ({ signal }) =>
      Promise.all(
        [version - 1, version].map(async (number) =>
          versions?.some((each) => each.version === number)
            ? (await readRoute<WholeDocument>(`/api/documents/${id}?version=${number}`, signal))
                .content
            : "",
        ),
      ),
    enabled: versions !== undefined,
    gcTime: 0,
  });

  async function restore(): Promise<void> {
    await unwrap(restoreVersionAction({ id, version }));
    await client.invalidateQueries({ queryKey: documentKey(id) });
    onRestored();
  }

  const error = list.error ?? pair.error;
  if (error)
    return (
      <div className="p-4">
        <Notice>{errorOf(error).detail}</Notice>
      </div>
    );
  if (!versions) return <Loading />;
  const [before, after] = pair.data ?? [];
  return (
    <div className="flex h-full flex-col">
      <div className="flex shrink-0 items-center gap-2 p-3">
        <select
          aria-label="Version"
          value={version}
          onChange={({ target }) => pick(Number(target.value))}
          className={`${FIELD} grow`}
        >
          {versions.toReversed().map(({ version, author, createdAt }) => (
            <option key={version} value={version}>
              {version} · {author === "user" ? "You" : "Assistant"} · {timeIn(timeZone, createdAt)}
            </option>
          ))}
        </select>
        {version !== latest && (
          <RequestButton look="primary" request={restore}>
            Restore
          </RequestButton>
        )}
      </div>
      {before === undefined || after === undefined ? (
        <Loading />
      ) : (
        <Difference before={before} after={after} />
      )}
    </div>
  );
}
