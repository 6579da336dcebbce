import { z } from "zod";

/** A field that a list of models may lack, or hold in another shape, without spoiling the list. */
export function maybe<Schema extends z.ZodType>(schema: Schema) {
  return schema.optional().catch(undefined);
}

export const tokenCount = maybe(z.int().positive());

const NOT_FOR_CHAT =
  /embed|rerank|whisper|\btts\b|transcribe|dall-e|moderation|guard|realtime|\b(image|imagen|audio|sora|veo)\b|^(babbage|davinci)|turbo-instruct/i;

/** Most providers do not mark what is no chat model, so its name has to tell. */
export function isChatModelName(id: string): boolean {
  return !NOT_FOR_CHAT.test(id);
}
