"use client";

import { Terminal } from "lucide-react";
import { unwrap } from "@/platform/api-client";
import { RequestButton } from "@/ui/request-button";
import { printOwnerLinkAction } from "./actions";
import { goToGithub, signOut } from "./session-client";

export function GithubButton({ returnTo, children }: { returnTo: string; children: string }) {
  return (
    <RequestButton look="primary" request={() => goToGithub(returnTo)}>
      {children}
    </RequestButton>
  );
}

export function PrintLinkButton({ returnTo }: { returnTo: string }) {
  return (
    <RequestButton
      look="primary"
      request={() => unwrap(printOwnerLinkAction({ returnTo }))}
      done="A new link is in the terminal."
    >
      <Terminal size={16} />
      Print a new link
    </RequestButton>
  );
}

export function SignOutButton() {
  return (
    <RequestButton look="ghost" request={signOut}>
      Sign out
    </RequestButton>
  );
}
