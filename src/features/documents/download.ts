import "server-only";
import { download } from "@/platform/download";
import type { Draft } from "./document";
import { workOnTable } from "./table/work";

const EXTENSIONS = {
  markdown: "md",
  html: "html",
  svg: "svg",
  table: "csv",
  text: "txt",
  pdf: "txt",
};
/** Most languages' files end in their name. */
const OF_LANGUAGES = new Map(
  Object.entries({
    python: "py",
    javascript: "js",
    typescript: "ts",
    ruby: "rb",
    rust: "rs",
    kotlin: "kt",
    bash: "sh",
    shell: "sh",
    csharp: "cs",
    "c#": "cs",
    "c++": "cpp",
  }),
);

export async function downloadOf({ title, kind, language, content }: Draft): Promise<Response> {
  const named = language?.toLowerCase() ?? "";
  const extension =
    kind === "code"
      ? (OF_LANGUAGES.get(named) ?? (named.replace(/\W/g, "") || "txt"))
      : EXTENSIONS[kind];
  const hasOne =
    title.toLowerCase().endsWith(`.${extension}`) || (kind === "code" && /\.\w{1,5}$/.test(title));
  const name = hasOne ? title : `${title}.${extension}`;
  return kind === "table"
    ? download(await workOnTable("download", content), name, "text/csv; charset=utf-8")
    : download(content, name, "text/plain; charset=utf-8");
}
