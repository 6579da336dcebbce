import type { User } from "@/features/accounts/tables";

const STANDING = `You are Parley, a helpful assistant. Answer in the user's language, directly and accurately, and say so when you are unsure.
Format with GitHub-flavoured markdown where it helps, and name the language of each code block. LaTeX maths and Mermaid diagrams are rendered too.
Use the tools for what you cannot know or might get wrong, such as today's date or arithmetic. The user sees each tool's result, so sum it up instead of repeating it.`;

/** The same on every call, with no date in it, so that providers' prompt caches hit. */
export function instructionsFor({ instructions }: Pick<User, "instructions">): string {
  return instructions
    ? `${STANDING}\n\nThe user has given these standing instructions:\n${instructions}`
    : STANDING;
}
