import "server-only";
import { redirect } from "next/navigation";
import { InlineCode } from "@/ui/inline-code";
import { BarePage, MessagePage } from "@/ui/message-page";
import { isGithubConfigured } from "./github-address";
import { findSignedInUser, isWaiting } from "./session";
import { GithubButton, SignOutButton } from "./session-buttons";

export async function WaitingPage() {
  const user = await findSignedInUser();
  if (!user || !isWaiting(user)) redirect("/");
  return (
    <BarePage>
      <MessagePage
        title="Waiting to be let in"
        text={
          <>
            You are signed in as <InlineCode>{`@${user.githubLogin}`}</InlineCode>. Ask the admin of
            this Parley to admit that name.
          </>
        }
      >
        {/* Through GitHub, because that is when memberships are read. */}
        {isGithubConfigured() && <GithubButton returnTo="/">Check again</GithubButton>}
        <SignOutButton />
      </MessagePage>
    </BarePage>
  );
}
