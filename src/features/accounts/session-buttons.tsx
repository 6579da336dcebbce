"use client";

import { Terminal } from "lucide-react";
import { unwrap } from "@/platform/api-client";
import { TaskButton } from "@/ui/task-button";
import { printOwnerLinkAction } from "./actions";
import { goToGithub, signOut } from "./session-client";

export function GithubButton({ returnTo, children }: { returnTo: string; children: string }) {
  return (
    <TaskButton look="primary" task={() => goToGithub(returnTo)}>
      {children}
    </TaskButton>
  );
}

export function PrintLinkButton({ returnTo }: { returnTo: string }) {
  return (
    <TaskButton
      look="primary"
      task={() => unwrap(printOwnerLinkAction({ returnTo }))}
      done="A new link is in the terminal."
    >
      <Terminal size={16} />
      Print a new link
    </TaskButton>
  );
}

export function SignOutButton() {
  return (
    <TaskButton look="ghost" task={signOut}>
      Sign out
    </TaskButton>
  );
}
