import { Code, FileText, Image, type LucideIcon, PanelsTopLeft, Table2 } from "lucide-react";
import type { Kind } from "./document";

const LOOKS: Record<Kind, { label: string; icon: LucideIcon }> = {
  markdown: { label: "Document", icon: FileText },
  code: { label: "Code", icon: Code },
  html: { label: "Web page", icon: PanelsTopLeft },
  svg: { label: "Drawing", icon: Image },
  table: { label: "Table", icon: Table2 },
  text: { label: "Text", icon: FileText },
  pdf: { label: "PDF", icon: FileText },
};

/** A stored call may name a kind that is none. */
export function lookOf(kind: Kind): (typeof LOOKS)[Kind] {
  return Object.hasOwn(LOOKS, kind) ? LOOKS[kind] : LOOKS.text;
}
