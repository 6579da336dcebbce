import "server-only";
import { z } from "zod";
import type { User } from "@/features/accounts/tables";
import { defineTool, ToolError } from "@/features/tools/tool";
import { isTimeZone } from "@/platform/time-zone";

const input = z.object({
  timeZone: z.string().max(100).nullish().describe("An IANA time zone such as Asia/Tokyo"),
});

export const getCurrentTime = defineTool((user: User) => ({
  description: "Get the current date and time, in the user's time zone unless another is named.",
  input,
  async run({ timeZone: named }) {
    const timeZone = named || user.timeZone;
    if (!isTimeZone(timeZone)) {
      throw new ToolError(`"${timeZone}" is not an IANA time zone. Use a name such as Asia/Tokyo.`);
    }
    const now = new Date();
    const format = (options: Intl.DateTimeFormatOptions) =>
      new Intl.DateTimeFormat("en-GB", { ...options, timeZone });
    const date = format({ dateStyle: "full" }).format(now);
    const time = format({ timeStyle: "short" }).format(now);
    const offset = format({ timeZoneName: "longOffset" })
      .formatToParts(now)
      .find(({ type }) => type === "timeZoneName");
    return {
      summary: `It is ${time} on ${date} (${timeZone}).`,
      date,
      time,
      timeZone,
      utcOffset: offset?.value.replace("GMT", "") || "+00:00",
      utc: now.toISOString(),
    };
  },
}));
