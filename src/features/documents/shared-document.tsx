"use client";

import { Download } from "lucide-react";
import dynamic from "next/dynamic";
import { type ReactNode, useState } from "react";
import { readRoute } from "@/platform/api-client";
import { buttonClass } from "@/ui/button";
import { ChipFace } from "@/ui/chip";
import { Details } from "@/ui/details";
import { Loading } from "@/ui/loading";
import { Notice } from "@/ui/notice";
import { toastProblem } from "@/ui/toast";
import { useRequest } from "@/ui/use-request";
import type { Draft } from "./document";
import { lookOf } from "./kinds";
import { OpenDocument, type Wanted } from "./opener";
import type { Parsed } from "./view/use-document";

const Reading = dynamic(async () => (await import("./view/reading")).Reading, { loading: Loading });

/** For the reader of a link. It loads when it is unfolded. */
export function SharedDocument({
  url,
  title,
  kind,
}: Pick<Draft, "title" | "kind"> & { url: string }) {
  const [document, setDocument] = useState<Parsed<Draft>>();
  const { run, failure } = useRequest();
  const { label, icon: Icon } = lookOf(kind);
  const load = async () =>
    setDocument((await import("./view/use-document")).parsed(await readRoute<Draft>(url)));
  return (
    <div className="card relative overflow-hidden text-sm">
      <Details data-title={title} onOpenChange={() => document ?? run(load)}>
        <summary className="flex list-none items-center gap-2.5 rounded-2xl p-2 pe-14 -outline-offset-2 hover:bg-quiet">
          <ChipFace picture={<Icon size={18} />} name={title} note={label} />
        </summary>
        <div className="h-[min(36rem,70dvh)] border-t text-base">
          {document ? (
            <Reading document={document} />
          ) : failure ? (
            <div className="p-4">
              <Notice>{failure}</Notice>
            </div>
          ) : (
            <Loading />
          )}
        </div>
      </Details>
      <a
        href={`${url}?download=true`}
        download
        aria-label={`Download ${title}`}
        className={buttonClass({
          look: "ghost",
          size: "icon",
          className: "absolute end-2 top-2.5 pointer-coarse:top-1.5",
        })}
      >
        <Download size={17} />
      </a>
    </div>
  );
}

function unfold({ title }: Wanted): void {
  const all = document.querySelectorAll<HTMLDetailsElement>("details[data-title]");
  const details = [...all].find(({ dataset }) => dataset.title === title);
  if (!details) {
    toastProblem("That document is not in this link", "It may have been deleted.");
    return;
  }
  details.open = true;
  details.querySelector("summary")?.focus({ preventScroll: true });
  details.scrollIntoView();
}

/** Inside it, a document's card leads to that document on the page. */
export function LeadsToSharedDocuments({ children }: { children: ReactNode }) {
  return <OpenDocument value={unfold}>{children}</OpenDocument>;
}
