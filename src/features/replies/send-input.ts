import { z } from "zod";
import { id } from "@/features/chats/id";
import { fileIdIn } from "@/features/files/file";

export const render = z.literal("tree", "The only rendering is tree.").optional();

const part = z.discriminatedUnion(
  "type",
  [
    z.object({ type: z.literal("text"), text: z.string() }),
    z.object({
      type: z.literal("file"),
      url: z.string().refine(fileIdIn, "A file's url must be one that POST /api/files gave."),
    }),
  ],
  "Only text and file parts can be sent.",
);

const question = z.object(
  {
    id,
    role: z.literal("user", "Only a user's message can be sent.").default("user"),
    parts: z.array(part).max(100, "A message may have at most 100 parts.").default([]),
  },
  "Send the new message as `message`, or last in `messages`.",
);

const stockBody = z.looseObject({
  message: z.undefined().optional(),
  messages: z.array(z.unknown()),
});

/** A stock `useChat` sends the whole chat. History comes from the database, so only the end is read. */
function takeLastMessage(body: unknown): unknown {
  const stock = stockBody.safeParse(body);
  return stock.success ? { ...stock.data, message: stock.data.messages.at(-1) } : body;
}

const questionInput = z
  .object({
    id,
    message: question,
    parentId: id.nullish(),
    /** The chat is meant to exist, so a deleted one is not made anew. */
    existing: z.boolean().optional(),
    /** It was typed ahead, so it must not pass over a call that waits for approval. */
    queued: z.boolean().optional(),
    model: z.string().nullish(),
    agentId: z.string().nullish(),
    trigger: z.enum(["submit-message", "regenerate-message"]).optional(),
    messageId: z.string().nullish(),
    render,
  })
  .refine(
    // To be answered again, a stored question need only be named.
    ({ message: { parts }, trigger }) =>
      parts.some((each) => each.type === "file" || each.text.trim() !== "") ||
      (parts.length === 0 && trigger === "regenerate-message"),
    { error: "A message cannot be empty.", path: ["message", "parts"] },
  );

/** A reply that is sent back, with answers to its approvals in its parts. */
const approvalInput = z.object({
  id,
  message: z.object({ id, role: z.literal("assistant"), parts: z.array(z.unknown()) }),
  /** Stop asking about the tools that are approved. */
  alwaysAllow: z.boolean().optional(),
  render,
});

// Told apart first, because a union could only say that neither fits.
const eitherInput = z.looseObject({}).transform((body, context) => {
  const { role, parts } = Object(body.message);
  const answersApproval =
    role === "assistant" && Array.isArray(parts) && parts.some((part) => part?.approval);
  const { data, error } = answersApproval
    ? approvalInput.safeParse(body)
    : questionInput.safeParse(body);
  for (const { message, path } of error?.issues ?? [])
    context.addIssue({ code: "custom", message, path });
  return data ?? z.NEVER;
});

export const sendInput = z.preprocess(takeLastMessage, eitherInput);

/** The same in a form that JSON Schema can express. */
export const sendShapes = z.union([
  questionInput,
  approvalInput,
  z
    .object({ ...questionInput.shape, messages: z.array(z.looseObject({})).min(1) })
    .omit({ message: true }),
]);

export type SendInput = z.output<typeof questionInput>;
export type ApprovalInput = z.output<typeof approvalInput>;

export function isApproval(input: SendInput | ApprovalInput): input is ApprovalInput {
  return input.message.role === "assistant";
}
