import { fromParleyFormat, isParleyFormat } from "@/features/transfer/parley-format";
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
