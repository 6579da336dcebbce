import type { Note } from "@/features/chats/message";
import type { Failure } from "@/features/models/failure";
import type { Model } from "@/features/models/provider";
import type { Quirk } from "@/features/models/quirks";

// What a reply says about how it came to be.

export const RESUMED: Note = { code: "resumed", text: "Resumed after a server restart." };

export function fellBack(from: Model, { code }: Failure, to: Model): Note {
  return {
    code: "fallback",
    text: `${from.name} failed (${code.replaceAll("_", " ")}), so ${to.name} answered.`,
  };
}

export function leftOut(summarised: boolean): Note {
  const done = summarised ? "summarised" : "left out";
  return {
    code: "left_out",
    text: `Earlier messages were ${done} to fit the model's context window.`,
  };
}

/** `undefined` for a quirk that makes no difference to the answer. */
export function wentWithout(quirk: Quirk, { name }: Model): Note | undefined {
  if (quirk === "no-tools")
    return { code: "no_tools", text: `${name} cannot use tools, so it answered without them.` };
  if (quirk === "no-images")
    return { code: "no_images", text: `${name} cannot see images, so it answered without them.` };
  if (quirk === "tools-need-no-effort") {
    return {
      code: "no_reasoning",
      text: `${name} cannot reason and use tools at once here, so it did not reason.`,
    };
  }
  const parameter = /^without-(.+)/.exec(quirk)?.[1];
  if (!parameter) return undefined;
  return {
    code: `no_${parameter}`,
    text: `${name} refuses the parameter ${parameter}, so it is asked without it.`,
  };
}
