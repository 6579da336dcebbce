import { z } from "zod";
import { id } from "@/features/chats/id";
import type { Part } from "@/features/chats/message";
import type { WholeChat } from "@/features/chats/whole-chat";

// A chat as Parley exports it. Every later release has to read what an earlier one wrote.

const FORMAT = "parley-chat";
const VERSION = 1;

export const TOO_NEW = "It was exported by a newer Parley. Upgrade this one first.";

export const moment = z.iso.datetime().transform((text) => new Date(text));
const name = z.string().refine((text) => text.isWellFormed() && !text.includes("\0"));
const count = z.number().nonnegative();

// What the thread and the prompt read of each kind of part. Other fields and kinds pass unchanged.
const part = z
  .looseObject({ type: z.string() })
  .refine((part) => {
    const has = (field: string) => typeof part[field] === "string";
    if (part.type === "text" || part.type === "reasoning") return has("text");
    if (part.type === "file")
      return has("url") && has("mediaType") && (has("filename") || !part.filename);
    if (part.type.startsWith("data-")) return typeof part.data === "object" && part.data !== null;
    if (String(part.state).startsWith("approval-") && typeof Object(part.approval).id !== "string")
      return false;
    if (part.type === "dynamic-tool" && !has("toolName")) return false;
    const isTool = /^(tool-|dynamic-tool$)/.test(part.type);
    return !isTool || (has("toolCallId") && has("state") && (has("errorText") || !part.errorText));
  }, "A part lacks a field of its type.")
  // The check above is what this type promises its readers.
  .transform((part) => part as Part);

const message = z.object({
  id,
  parentId: id.nullable(),
  role: z.enum(["user", "assistant"]),
  parts: z.array(part),
  createdAt: moment,
  status: z
    .enum(["streaming", "waiting", "complete", "stopped", "interrupted", "failed"])
    .transform((status) =>
      status === "streaming" || status === "waiting" ? "interrupted" : status,
    )
    .optional(),
  agent: z.object({ id: z.string(), name: z.string() }).optional(),
  model: name.optional(),
  provider: name.optional(),
  usage: z
    .object({
      inputTokens: count,
      cachedInputTokens: count,
      outputTokens: count,
      reasoningTokens: count,
      totalTokens: count,
      estimated: z.boolean(),
    })
    .optional(),
  timings: z.object({ firstTokenMs: count.optional(), totalMs: count.optional() }).optional(),
  error: z.object({ code: z.string(), message: z.string() }).optional(),
  finishReason: z.enum(["stop", "length"]).optional(),
  attempts: z
    .array(
      z.object({
        model: z.string(),
        provider: z.string(),
        firstPart: count,
        outcome: z.string().optional(),
        ms: count.optional(),
        firstTokenMs: count.optional(),
        promptTokens: count.optional(),
      }),
    )
    .optional(),
  notes: z.array(z.object({ code: z.string(), text: z.string() })).optional(),
  leftOut: z.object({ throughId: id, summarised: z.boolean() }).optional(),
  feedback: z.object({ rating: z.enum(["up", "down"]), comment: z.string().optional() }).optional(),
  suggestions: z.array(z.string()).optional(),
});

const chat = z
  .object({
    version: z.literal(VERSION, TOO_NEW),
    origin: name.max(300),
    title: z.string(),
    createdAt: moment,
    updatedAt: moment,
    pinned: z.boolean(),
    archived: z.boolean(),
    leafId: id,
    messages: z.array(message),
  })
  .refine(isTree, "Its messages do not form a tree.")
  .transform(({ version: _, ...whole }) => whole);

function isTree({ leafId, messages }: Pick<WholeChat, "leafId" | "messages">): boolean {
  const seen = new Set<string | null>([null]);
  return (
    messages.every(({ id, parentId }) => seen.has(parentId) && !seen.has(id) && seen.add(id)) &&
    seen.has(leafId)
  );
}

export function toParleyFormat(whole: WholeChat): object {
  return { format: FORMAT, version: VERSION, ...whole };
}

export function isParleyFormat(value: object): boolean {
  return "format" in value && value.format === FORMAT;
}

/** The chat, or a sentence on what is wrong with it. */
export function fromParleyFormat(value: object): WholeChat | { reason: string } {
  const { data, error } = chat.safeParse(value);
  const [issue] = error?.issues ?? [];
  const place =
    issue?.path.length && issue.path[0] !== "version" ? ` (at ${issue.path.join(".")})` : "";
  return data ?? { reason: `${issue?.message}${place}` };
}
