import { z } from "zod";
import { designInput } from "@/features/agents/design-input";
import { id } from "@/features/chats/id";
import { KINDS } from "@/features/documents/document";
import { taskTitle } from "@/features/tasks/task";
import { moment } from "./parley-format";

// What an export holds besides chats. Each is an entry of its own, so that a chat with many large files
// is never in memory at once. Every later release has to read what an earlier one wrote.

const version = z.literal(1);
const place = z
  .int()
  .nonnegative()
  .max(2 ** 31 - 1);
/** The origin of its chat, or the id of its agent. Either comes earlier in the export. */
const held = { chat: z.string().optional(), agent: id.optional() };

export const belonging = z.discriminatedUnion("format", [
  z.object({
    format: z.literal("parley-file"),
    version,
    ...held,
    id,
    filename: z.string(),
    mediaType: z.string().regex(/^[\w.+-]{1,50}\/[\w.+-]{1,100}$/),
    base64: z.string(),
  }),
  z.object({
    format: z.literal("parley-document"),
    version,
    ...held,
    fileId: id.nullish(),
    title: z.string(),
    kind: z.enum(KINDS),
    language: z.string().max(100).nullish(),
    caption: z.string().nullish(),
    content: z.string(),
    versions: z
      .array(
        z.object({
          version: place,
          author: z.enum(["user", "assistant"]),
          undo: z.object({ start: place, end: place, text: z.string() }).nullable(),
          createdAt: moment,
        }),
      )
      .min(1),
  }),
  designInput.extend({ format: z.literal("parley-agent"), version, id: id.optional() }),
  z.object({
    format: z.literal("parley-task"),
    version,
    id,
    title: taskTitle,
    dueAt: moment.nullable(),
    done: z.boolean(),
  }),
]);

export type Belonging = z.output<typeof belonging>;

export function isBelonging({ format }: { format?: unknown }): boolean {
  return belonging.options.some(({ shape }) => shape.format.value === format);
}

export function nameOf(item: Belonging): string {
  return "title" in item ? item.title : "name" in item ? item.name : item.filename;
}
