"use client";

import { useQuery, useQueryClient } from "@tanstack/react-query";
import { clsx } from "clsx";
import { Upload } from "lucide-react";
import { useEffect, useState } from "react";
import { HISTORY_KEY } from "@/features/chats/use-chat-list";
import { errorOf, readRoute } from "@/platform/api-client";
import { Notice } from "@/ui/notice";
import { ImportRow, ProgressRow } from "./import-row";
import type { ImportReport } from "./report";
import { uploadForImport } from "./upload-file";

const POLL_MS = 700;

const isRunning = ({ status }: ImportReport) => status === "running";

export function ImportZone({ initial }: { initial: ImportReport[] }) {
  const client = useQueryClient();
  const { data, refetch } = useQuery({
    queryKey: ["imports"],
    queryFn: ({ signal }) => readRoute<{ imports: ImportReport[] }>("/api/imports", signal),
    initialData: { imports: initial },
    refetchInterval: ({ state }) => (state.data?.imports.some(isRunning) ? POLL_MS : false),
  });
  const [upload, setUpload] = useState<{ name: string; share: number }>();
  const [failures, setFailures] = useState<string[]>([]);
  const [isOver, setOver] = useState(false);

  const lastEnded = data.imports.find((report) => !isRunning(report))?.id;
  useEffect(() => {
    if (lastEnded) void client.invalidateQueries({ queryKey: HISTORY_KEY });
  }, [lastEnded, client]);

  async function send(files: File[]): Promise<void> {
    setFailures([]);
    for (const file of files) {
      const { name } = file;
      setUpload({ name, share: 0 });
      await uploadForImport(file, (share) => setUpload({ name, share })).catch((error) =>
        setFailures((earlier) => [
          ...earlier,
          `${name} was not imported. ${errorOf(error).detail}`,
        ]),
      );
      await refetch();
    }
    setUpload(undefined);
  }

  return (
    <div className="space-y-3">
      <label
        className={clsx(
          "relative flex flex-col items-center gap-1 rounded-2xl border border-dashed px-5 py-7 text-center text-sm outline-accent transition has-focus-visible:outline-2",
          isOver ? "border-accent bg-accent-soft" : "border-line-strong hover:bg-hover",
        )}
      >
        <Upload size={20} className="mb-1 text-accent" />
        <span className="font-medium">Drop an export here, or choose one</span>
        <span className="text-muted">
          From ChatGPT, Claude, Open WebUI, LibreChat or Parley, as zip or JSON, up to 2 GB
        </span>
        <input
          type="file"
          multiple
          className="absolute inset-0 size-full cursor-pointer text-[0px] opacity-0"
          onDragEnter={() => setOver(true)}
          onDragLeave={() => setOver(false)}
          onDragOver={(event) => event.preventDefault()}
          onDrop={(event) => {
            event.preventDefault();
            setOver(false);
            void send([...event.dataTransfer.files]);
          }}
          onChange={({ target }) => {
            void send([...(target.files ?? [])]);
            target.value = "";
          }}
        />
      </label>
      {failures.length > 0 && <Notice>{failures.join("\n")}</Notice>}
      <ul aria-label="Imports" className="card divide-y empty:hidden">
        {upload && (
          <ProgressRow
            name={upload.name}
            share={upload.share}
            text="Uploading. Keep this page open."
          />
        )}
        {data.imports.map((report) => (
          <ImportRow key={report.id} report={report} />
        ))}
      </ul>
    </div>
  );
}
