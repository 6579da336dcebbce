import { belonging, isBelonging } from "@/features/transfer/belonging";
import { fromParleyFormat, isParleyFormat, TOO_NEW } from "@/features/transfer/parley-format";
import { asText, plausible } from "./fields";
import { REASONS } from "./problems";
import { leftOut, type Source } from "./source";

export const parley: Source = {
  recognises: isParleyFormat,

  read(value) {
    const title = asText(value.title);
    if (Array.isArray(value.messages) && value.messages.length === 0) {
      return leftOut("skipped", REASONS.empty, title);
    }
    const chat = fromParleyFormat(value);
    if ("reason" in chat) {
      // A reason that names a place differs from chat to chat, and so could not be counted.
      const reason = chat.reason.includes(" (at ") ? REASONS.misshapen : chat.reason;
      return leftOut("failed", reason, title);
    }
    const dates = [chat.createdAt, ...chat.messages.map((m) => m.createdAt), chat.updatedAt];
    const fallback = dates.find(plausible) ?? new Date();
    for (const dated of [chat, ...chat.messages]) {
      dated.createdAt = plausible(dated.createdAt) ?? fallback;
    }
    return { chat: { ...chat, updatedAt: plausible(chat.updatedAt) ?? fallback } };
  },
};

export const parleyBelonging: Source = {
  recognises: isBelonging,

  read(value) {
    const { data } = belonging.safeParse(value);
    if (data) return { belonging: data };
    const reason = value.version === 1 ? REASONS.misshapen : TOO_NEW;
    return leftOut("failed", reason, asText(value.title ?? value.filename ?? value.name));
  },
};
