import { unwrap } from "@/platform/api-client";
import { clearLocal } from "@/platform/local-store";
import { beginGithubSignInAction, endSessionAction } from "./actions";

export async function goToGithub(returnTo: string): Promise<void> {
  const { url } = await unwrap(beginGithubSignInAction({ returnTo }));
  location.assign(url);
}

export async function signOut(): Promise<void> {
  await unwrap(endSessionAction());
  leaveSignedOut();
}

export function leaveSignedOut(): void {
  clearLocal();
  // A whole page load, so that nothing of this user stays in memory.
  location.replace("/sign-in");
}
