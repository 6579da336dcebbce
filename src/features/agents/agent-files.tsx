import { useQuery } from "@tanstack/react-query";
import { Paperclip } from "lucide-react";
import { useState } from "react";
import { RemovableFiles } from "@/features/files/file-chips";
import type { Uploaded } from "@/features/files/receive";
import { useUploads } from "@/features/files/use-uploads";
import { readRoute, unwrap } from "@/platform/api-client";
import { Button } from "@/ui/button";
import { FileButton } from "@/ui/file-button";
import { Notice } from "@/ui/notice";
import { useRequest } from "@/ui/use-request";
import { removeAgentFileAction } from "./actions";

/** An agent's standing knowledge. */
export function AgentFiles({ id }: { id: string }) {
  const url = `/api/agents/${id}/files`;
  const { data, refetch } = useQuery({
    queryKey: ["agent-files", id],
    queryFn: ({ signal }) => readRoute<{ files: Uploaded[] }>(url, signal),
    gcTime: 0,
  });
  const uploads = useUploads(url, () => refetch());
  const [doomed, setDoomed] = useState<Uploaded>();
  const { run, failure } = useRequest();
  const remove = (fileId: string) =>
    run(() =>
      unwrap(removeAgentFileAction({ id, fileId }))
        .then(() => refetch())
        .then(() => setDoomed(undefined)),
    );

  return (
    <div className="space-y-3 text-sm">
      <p className="text-muted leading-relaxed">
        The agent can read these in every chat. If it is shared, so can everyone who uses it.
      </p>
      <div className="-mx-2.5 empty:hidden">
        <RemovableFiles
          files={data?.files ?? []}
          underWay={uploads.underWay}
          onRemove={(file) => setDoomed(file)}
        />
      </div>
      {doomed && (
        <Notice
          action={
            <Button size="small" onClick={() => remove(doomed.id)}>
              Remove for good
            </Button>
          }
        >
          {failure ?? `Remove ${doomed.filename}, with any edits to it?`}
        </Notice>
      )}
      {uploads.failures.length > 0 && <Notice>{uploads.failures.join("\n")}</Notice>}
      <FileButton multiple onPick={uploads.add} className="w-full">
        <Paperclip size={15} />
        Add files
      </FileButton>
    </div>
  );
}
