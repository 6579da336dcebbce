/** One line of the doctor's report. A note is worth knowing, and only a problem fails the check. */
export interface Finding {
  verdict: "ok" | "note" | "problem";
  text: string;
}

export const ok = (text: string): Finding => ({ verdict: "ok", text });
export const note = (text: string): Finding => ({ verdict: "note", text });
export const problem = (text: string): Finding => ({ verdict: "problem", text });
