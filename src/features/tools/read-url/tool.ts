import "server-only";
import { z } from "zod";
import { webAddress } from "@/features/tools/sources";
import { defineTool, roomForText, ToolError } from "@/features/tools/tool";
import { workApart } from "@/platform/apart";
import { oneLine, shorten } from "@/platform/text";
import { fetchPage } from "./fetch-page";
import type { Reading } from "./reader.program";

const READER = { name: "reader", seconds: 12, heapMb: 512 };
const PART_LENGTH = 16_000;

const input = z.object({
  url: z.string().max(2000),
  from: z.int().min(0).max(1e9).optional(),
});

export const readUrl = defineTool(() => ({
  description: "Read the main text of a web page or PDF, to cite by its number like [1].",
  input,
  // A page could otherwise tell the model to put the chat into an address, and have it sent.
  asksFirst: ({ url }, { sources }) => webAddress(url) !== undefined && !sources.vouchesFor(url),
  async run({ url: given, from = 0 }, signal, context) {
    const url = webAddress(given);
    if (!url) throw new ToolError("Give a full address that begins with http:// or https://.");

    const page = await workApart<Reading>(READER, await fetchPage(url, signal), signal);

    if (from >= page.text.length) throw new ToolError("The page ends before that.");
    const end = from + roomForText(context, PART_LENGTH);
    const title = shorten(oneLine(page.title) || url.replace(/^https?:\/\//, ""), 200);
    return {
      summary: `Read ${from > 0 ? "more of " : ""}“${title}”.`,
      sources: [context.sources.add(url, title)],
      readOn: end < page.text.length ? { from: end } : undefined,
      text: page.text.slice(from, end),
    };
  },
}));
