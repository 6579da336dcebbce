"use server";

import { action } from "@/platform/action";
import { beginGithubSignIn, endSession, printOwnerLink, setTimeZone } from "./operations";

export const beginGithubSignInAction = action(beginGithubSignIn);
export const printOwnerLinkAction = action(printOwnerLink);
export const endSessionAction = action(endSession);
export const setTimeZoneAction = action(setTimeZone);
