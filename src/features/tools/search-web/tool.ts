import "server-only";
import { z } from "zod";
import { webAddress } from "@/features/tools/sources";
import { defineTool } from "@/features/tools/tool";
import { counted, oneLine, shorten } from "@/platform/text";
import { RESULTS, searchEngine } from "./engines";

const input = z.object({ query: z.string().trim().min(1).max(300) });

export const searchWeb = defineTool(() => {
  const engine = searchEngine();
  const where = engine.name === "Wikipedia" ? "Wikipedia" : "the web";
  return {
    description: `Search ${where}${where === "Wikipedia" ? " (not the whole web)" : ""} for sources, to cite by their numbers like [1].`,
    input,
    async run({ query }, signal, { sources }) {
      const hits = (await engine.search(oneLine(query), signal)).map(
        (hit) => [webAddress(hit.url), hit] as const,
      );
      const found = [...new Map(hits)]
        .flatMap(([url, hit]) => (url ? { ...hit, url } : []))
        .slice(0, RESULTS);
      return {
        summary: `Searched ${where} for “${oneLine(query)}”: ${counted(found.length, "result")}.`,
        engine: engine.name,
        sources: found.map(({ url, title, snippet }) => ({
          ...sources.add(url, shorten(oneLine(title) || url, 200)),
          snippet: shorten(oneLine(snippet), 500),
        })),
      };
    },
  };
});
