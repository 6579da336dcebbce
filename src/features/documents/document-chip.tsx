import { use } from "react";
import { ChipFace, chipClass } from "@/ui/chip";
import type { Mention } from "./document";
import { lookOf } from "./kinds";
import { OpenDocument } from "./opener";

export function DocumentChip({ title, kind, version }: Mention) {
  const open = use(OpenDocument);
  const { label, icon: Icon } = lookOf(kind);
  const face = (
    <ChipFace
      picture={<Icon size={18} />}
      name={title}
      note={version > 1 ? `${label} · version ${version}` : label}
    />
  );
  if (!open) return <div className={chipClass(false)}>{face}</div>;
  return (
    <button type="button" className={chipClass(true)} onClick={() => open({ title })}>
      {face}
    </button>
  );
}
