import { oneLine, shorten } from "@/platform/text";

const MAX_LENGTH = 60;

export function titleFromQuestion(question: string): string {
  return shorten(oneLine(question.trimStart().slice(0, MAX_LENGTH * 10)), MAX_LENGTH) || "New chat";
}

/** The title in a model's answer, without the label and quotes that models wrap it in. */
export function titleFromAnswer(answer: string): string | undefined {
  const [line = ""] = answer.split("\n");
  const title = oneLine(line)
    .replace(/^[#*\s]*(title:)?[*"'“‘「`\s]*/i, "")
    .replace(/[*"'”’」`.\s]{1,10}$/, "");
  return title ? shorten(title, MAX_LENGTH) : undefined;
}
