"use server";

import { action } from "@/platform/action";
import {
  beginGithubSignIn,
  createToken,
  endSession,
  printOwnerLink,
  revokeToken,
  savePreferences,
} from "./operations";

export const beginGithubSignInAction = action(beginGithubSignIn);
export const printOwnerLinkAction = action(printOwnerLink);
export const endSessionAction = action(endSession);
export const savePreferencesAction = action(savePreferences);
export const createTokenAction = action(createToken);
export const revokeTokenAction = action(revokeToken);
