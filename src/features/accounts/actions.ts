"use server";

import { action } from "@/platform/action";
import { beginGithubSignIn, endSession, printOwnerLink, savePreferences } from "./operations";

export const beginGithubSignInAction = action(beginGithubSignIn);
export const printOwnerLinkAction = action(printOwnerLink);
export const endSessionAction = action(endSession);
export const savePreferencesAction = action(savePreferences);
