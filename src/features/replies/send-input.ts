import { z } from "zod";
import { id } from "@/features/chats/id";

const textPart = z.object({
  type: z.literal("text", "Only text parts can be sent."),
  text: z.string(),
});

const question = z.object(
  {
    id,
    role: z.literal("user", "Only a user's message can be sent.").default("user"),
    parts: z.array(textPart).max(100, "A message may have at most 100 parts.").default([]),
  },
  "Send the new message as `message`, or last in `messages`.",
);

/** A stock `useChat` sends the whole chat. History comes from the database, so only the end is read. */
function takeLastMessage(body: unknown): unknown {
  const stock = z
    .looseObject({ message: z.undefined().optional(), messages: z.array(z.unknown()) })
    .safeParse(body);
  return stock.success ? { ...stock.data, message: stock.data.messages.at(-1) } : body;
}

export const sendInput = z.preprocess(
  takeLastMessage,
  z
    .object({
      id,
      message: question,
      parentId: id.nullish(),
      /** The chat is meant to exist, so a deleted one is not made anew. */
      existing: z.boolean().optional(),
      model: z.string().nullish(),
      agentId: z.string().nullish(),
      trigger: z.enum(["submit-message", "regenerate-message"]).optional(),
      messageId: z.string().nullish(),
    })
    .refine(
      // To be answered again, a stored question need only be named.
      ({ message: { parts }, trigger }) =>
        parts.some(({ text }) => text.trim() !== "") ||
        (parts.length === 0 && trigger === "regenerate-message"),
      { error: "A message cannot be empty.", path: ["message", "parts"] },
    ),
);

export type SendInput = z.output<typeof sendInput>;
