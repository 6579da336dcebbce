import { z } from "zod";
import { clean, oneLine } from "@/platform/text";
import { type AgentDesign, DEFAULT_STEPS, MAX_STEPS } from "./agent";

const STEPS = `The step limit is a whole number from 1 to ${MAX_STEPS}.`;

/** Also the schema of an agent's file, which every later release has to read. */
export const designInput = z.object({
  version: z.literal(1, "This file is from a newer Parley. Upgrade this one first.").optional(),
  name: z
    .string("An agent needs a name.")
    .overwrite(oneLine)
    .min(1, "An agent needs a name.")
    .max(60, "A name may be at most 60 characters."),
  instructions: z
    .string("An agent needs instructions.")
    .overwrite(clean)
    .max(20_000, "Instructions may be at most 20,000 characters."),
  model: z.string().min(1).max(200).nullable().default(null),
  tools: z.array(z.string().max(64)).max(500).nullable().default(null),
  maxSteps: z.int(STEPS).min(1, STEPS).max(MAX_STEPS, STEPS).default(DEFAULT_STEPS),
  toolChoice: z
    .enum(["auto", "required", "none"], "The tool choice is auto, required or none.")
    .default("auto"),
  starters: z
    .array(
      z.string().overwrite(oneLine).min(1).max(500, "A starter may be at most 500 characters."),
    )
    .max(6, "An agent may have at most 6 starters.")
    .default([]),
  outputSchema: z
    .record(z.string(), z.unknown(), "The schema must be a JSON object.")
    .refine(
      (schema) => JSON.stringify(schema).length <= 20_000,
      "The schema may be at most 20,000 characters.",
    )
    .nullable()
    .default(null),
});

export function toFile(design: AgentDesign): object {
  return { format: "parley-agent", version: 1, ...design };
}
