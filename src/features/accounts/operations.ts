import "server-only";
import { AuthError } from "next-auth";
import { z } from "zod";
import { refuse } from "@/platform/errors";
import { publicOperation } from "@/platform/operation";
import { settings } from "@/platform/settings";
import { clean, oneLine } from "@/platform/text";
import { isTimeZone } from "@/platform/time-zone";
import { issueToken, readTokens, removeToken } from "./api-tokens";
import { signIn, signOut } from "./auth";
import { MAX_INSTRUCTIONS_LENGTH } from "./instructions-limit";
import { operation } from "./operation";
import { OWNER_ADDRESS, TERMINAL_PROVIDER } from "./owner";
import { pathWithin } from "./sign-in-path";
import { updatePreferences } from "./users";

const destination = z.object({
  returnTo: z.string().transform((path) => pathWithin(settings().AUTH_URL, path)),
});

export const beginGithubSignIn = publicOperation({
  input: destination,
  async handler(_, { returnTo }): Promise<{ url: string }> {
    return { url: await signIn("github", { redirectTo: returnTo, redirect: false }) };
  },
});

export const printOwnerLink = publicOperation({
  input: destination,
  async handler(_, { returnTo }) {
    try {
      await signIn(TERMINAL_PROVIDER, {
        email: OWNER_ADDRESS,
        redirectTo: returnTo,
        redirect: false,
      });
    } catch (error) {
      if (!(error instanceof AuthError) || error.type !== "AccessDenied") throw error;
      throw refuse("rate_limited", "No more links can be printed just now. Use the latest one.");
    }
  },
});

export const endSession = publicOperation({
  input: z.void(),
  async handler() {
    await signOut({ redirectTo: "/sign-in", redirect: false });
  },
});

export const savePreferences = operation({
  input: z.object({
    timeZone: z.string().refine(isTimeZone, "This is not an IANA time zone.").optional(),
    instructions: z
      .string()
      .overwrite((text) => clean(text).trim())
      .max(MAX_INSTRUCTIONS_LENGTH, "Instructions may be at most 5,000 characters.")
      .optional(),
    enterSends: z.boolean().optional(),
    suggestsFollowUps: z.boolean().optional(),
  }),
  handler: updatePreferences,
});

export const listTokens = operation({
  input: z.object({}),
  handler: async (user) => ({ tokens: await readTokens(user) }),
});

export const createToken = operation({
  input: z.object({
    name: z
      .string()
      .overwrite(oneLine)
      .min(1, "Give the token a name.")
      .max(60, "A name may be at most 60 characters."),
  }),
  handler: (user, { name }) => issueToken(user, name),
});

export const revokeToken = operation({
  input: z.object({ id: z.uuid("This is not a token's id.") }),
  handler: (user, { id }) => removeToken(user, id),
});
