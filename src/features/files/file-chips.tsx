// biome-ignore-all lint/performance/noImgElement: images are scaled down when they are uploaded
import { FileText, Table2, X } from "lucide-react";
import { type ReactNode, use } from "react";
import { OpenDocument } from "@/features/documents/opener";
import { ChipFace, chipClass } from "@/ui/chip";
import { Spinner } from "@/ui/spinner";
import { type FilePart, fileIdIn, isPicture } from "./file";
import type { UnderWay } from "./use-uploads";

type Shown = Pick<FilePart, "url" | "mediaType" | "filename">;

const LABELS: [RegExp, string][] = [
  [/^image/, "Image"],
  [/pdf$/, "PDF"],
  [/csv$|sheet$/, "Table"],
  [/document$/, "Word document"],
];

function Face({ url, mediaType, filename = "File" }: Shown) {
  const label = LABELS.find(([pattern]) => pattern.test(mediaType))?.[1] ?? "Text";
  const Icon = label === "Table" ? Table2 : FileText;
  const picture =
    isPicture(mediaType) && fileIdIn(url) ? (
      <img src={url} alt="" className="size-9 object-cover" />
    ) : (
      <Icon size={18} />
    );
  return <ChipFace picture={picture} name={filename} note={label} />;
}

/** A sent message's files. `folder` is where their addresses begin, for the reader of a link. */
export function SentFiles({ files, folder = "/api/files" }: { files: Shown[]; folder?: string }) {
  const open = use(OpenDocument);
  if (files.length === 0) return null;

  function render(file: Shown) {
    const fileId = fileIdIn(file.url);
    const href = fileId && `${folder}/${fileId}`;
    // Any other address came with an import, and is never requested.
    const source = /^data:image\//.test(file.url) ? file.url : isPicture(file.mediaType) && href;
    const image = source && (
      <img
        src={source}
        alt={file.filename ?? "Attached image"}
        loading="lazy"
        className="h-40 max-w-full rounded-2xl border bg-quiet object-contain"
      />
    );
    if (!href)
      return (
        image || (
          <div className={chipClass(false)}>
            <Face {...file} />
          </div>
        )
      );
    if (image)
      return (
        <a href={href} target="_blank" rel="noopener" className="block rounded-2xl">
          {image}
        </a>
      );
    if (!open)
      return (
        <a href={href} download className={chipClass(true)}>
          <Face {...file} />
        </a>
      );
    return (
      <button type="button" className={chipClass(true)} onClick={() => open({ fileId })}>
        <Face {...file} />
      </button>
    );
  }

  return (
    <ul
      aria-label="Attachments"
      className="mb-1 flex max-w-[85%] flex-wrap items-end justify-end gap-1.5 self-end"
    >
      {[...files.entries()].map(([place, file]) => (
        // A chip's own limit is partly a percentage, so its item would be as wide as the whole name.
        <li key={place} className="min-w-0 not-has-[>img,>a>img]:max-w-72">
          {render(file)}
        </li>
      ))}
    </ul>
  );
}

interface Props<File extends Shown> {
  files: File[];
  underWay?: UnderWay[];
  onRemove(file: File): void;
}

/** Files that can still be taken away, and those that are on their way. */
export function RemovableFiles<File extends Shown>({
  files,
  underWay = [],
  onRemove,
}: Props<File>) {
  if (files.length + underWay.length === 0) return null;
  return (
    <ul
      aria-label="Files"
      className="flex max-h-[25dvh] flex-wrap gap-2 overflow-y-auto p-2.5 pb-0"
    >
      {files.map((file) => (
        <Removable key={file.url} name={file.filename} onRemove={() => onRemove(file)}>
          <Face {...file} />
        </Removable>
      ))}
      {underWay.map(({ key, name, share, cancel }) => (
        <Removable key={key} name={name} onRemove={cancel}>
          <ChipFace
            picture={<Spinner />}
            name={name}
            note={share < 1 ? `Uploading, ${Math.round(share * 100)}%` : "Reading…"}
          />
        </Removable>
      ))}
    </ul>
  );
}

function Removable({
  name,
  onRemove,
  children,
}: {
  name?: string;
  onRemove(): void;
  children: ReactNode;
}) {
  return (
    <li className={`${chipClass(false)} pe-1!`}>
      {children}
      <button
        type="button"
        aria-label={`Remove ${name}`}
        onClick={onRemove}
        className="grid size-7 shrink-0 place-items-center rounded-lg text-muted hover:bg-hover hover:text-ink pointer-coarse:size-9"
      >
        <X size={15} />
      </button>
    </li>
  );
}
