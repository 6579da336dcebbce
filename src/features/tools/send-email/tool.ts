import "server-only";
import { z } from "zod";
import { addressOf, sendMail } from "@/features/accounts/mail";
import type { User } from "@/features/accounts/tables";
import { defineTool, ToolError } from "@/features/tools/tool";
import { codeOf } from "@/platform/causes";
import { settings } from "@/platform/settings";
import { oneLine } from "@/platform/text";

const input = z.object({
  subject: z.string().overwrite(oneLine).min(1).max(200),
  body: z.string().min(1).max(25_000),
});

export const sendEmail = defineTool((user: User) => ({
  description: "Send a plain-text e-mail to the user's own address, and to nobody else.",
  input,
  lacks: settings().SMTP_URL
    ? addressOf(user)
      ? undefined
      : "an address that GitHub has verified"
    : "SMTP_URL",
  asksFirst: () => true,
  async run({ subject, body }, signal) {
    const to = addressOf(user) ?? "";
    signal.throwIfAborted();
    await sendMail({ to, subject, text: body }).catch((error: unknown) => {
      throw new ToolError(
        `The mail server did not take the message (${codeOf(error)}). Tell the admin.`,
      );
    });
    return { summary: `Sent “${subject}” to ${to}.`, isPrivate: true };
  },
}));
