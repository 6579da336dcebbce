import "server-only";
import { z } from "zod";
import { workApart } from "@/features/tools/apart";
import { webAddress } from "@/features/tools/sources";
import { defineTool, ToolError } from "@/features/tools/tool";
import { oneLine, shorten } from "@/platform/text";
import { fetchPage } from "./fetch-page";
import type { Reading } from "./reader.program";

const READER = { name: "reader", seconds: 12, heapMb: 512 };
const PART_LENGTH = 16_000;

export const readUrl = defineTool(() => ({
  description: "Read the main text of a web page or PDF, to cite by its number like [1].",
  input: z.object({
    url: z.string().max(2000),
    part: z.number().int().min(1).max(999).optional().describe("For more of a long page"),
  }),
  // A page could otherwise tell the model to put the chat into an address, and have it sent.
  asksFirst: ({ url }, { sources }) => webAddress(url) !== undefined && !sources.vouchesFor(url),
  async run({ url: given, part = 1 }, signal, { sources }) {
    const url = webAddress(given);
    if (!url) throw new ToolError("Give a full address that begins with http:// or https://.");
    const { bytes, contentType } = await fetchPage(url, signal);
    const page = await workApart<Reading>(
      READER,
      { base64: bytes.toString("base64"), contentType },
      signal,
    );

    const parts = Math.ceil(page.text.length / PART_LENGTH);
    if (part > parts) throw new ToolError(`The page ends with part ${parts}.`);
    const title = shorten(oneLine(page.title) || url.replace(/^https?:\/\//, ""), 200);
    return {
      summary: `Read “${title}”${parts > 1 ? `, part ${part} of ${parts}` : ""}.`,
      sources: [sources.add(url, title)],
      text: page.text.slice((part - 1) * PART_LENGTH, part * PART_LENGTH),
    };
  },
}));
