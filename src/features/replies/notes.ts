import type { Note } from "@/features/chats/message";
import type { Failure } from "@/features/models/failure";
import type { Model } from "@/features/models/provider";
import type { Quirk } from "@/features/models/quirks";
import { counted } from "@/platform/text";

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

export function fewerTools({ name }: Model, leftOut: number): Note {
  return {
    code: "fewer_tools",
    text: `${counted(leftOut, "tool")} did not fit in ${name}'s context window. An agent can choose which it gets.`,
  };
}

export function cutFile({ name }: Model): Note {
  return {
    code: "cut_file",
    text: `${name} was given only the start of a long file, as it has no tool to read the rest.`,
  };
}

/** `undefined` for a quirk that makes no difference to the answer. */
export function wentWithout(quirk: Quirk, { name }: Model): Note | undefined {
  if (quirk === "no-tools")
    return { code: "no_tools", text: `${name} cannot use tools, so it answered without them.` };
  if (quirk === "no-images")
    return { code: "no_images", text: `${name} cannot see images, so it answered without them.` };
  if (quirk === "plain-images")
    return { code: "no_images", text: `${name} refused an image, so it answered without any.` };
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
