import "server-only";
import { redirect } from "next/navigation";
import { InlineCode } from "@/ui/inline-code";
import { BarePage, MessagePage } from "@/ui/message-page";
import { AwaitAdmission } from "./await-admission";
import { isGithubConfigured } from "./github-address";
import { findSignedInUser, isAdmitted } from "./session";
import { GithubButton, SignOutButton } from "./session-buttons";

export async function WaitingPage() {
  const user = await findSignedInUser();
  if (!user || isAdmitted(user)) redirect("/");
  return (
    <BarePage>
      <MessagePage
        title={user.suspendedAt ? "Your account is suspended" : "Waiting to be let in"}
        text={
          <>
            You are signed in as <InlineCode>{`@${user.githubLogin}`}</InlineCode>.{" "}
            {user.suspendedAt
              ? "Your chats are kept. An admin of this Parley can let you back in."
              : "An admin of this Parley can now approve you."}
          </>
        }
      >
        {/* Through GitHub, because that is when memberships are read. */}
        {isGithubConfigured() && <GithubButton returnTo="/">Check again</GithubButton>}
        <SignOutButton />
        <AwaitAdmission />
      </MessagePage>
    </BarePage>
  );
}
