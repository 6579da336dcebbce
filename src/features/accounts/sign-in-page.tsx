import "server-only";
import { cookies } from "next/headers";
import Link from "next/link";
import { redirect } from "next/navigation";
import { settings } from "@/platform/settings";
import { buttonClass } from "@/ui/button";
import { InlineCode } from "@/ui/inline-code";
import { BarePage, MessagePage } from "@/ui/message-page";
import { Notice } from "@/ui/notice";
import { isGithubConfigured } from "./github-address";
import { authCookieName, findSignedInUser } from "./session";
import { GithubButton, PrintLinkButton, SignOutButton } from "./session-buttons";
import { pathWithin } from "./sign-in-path";

/** By the code that Auth.js puts in the address. */
const PROBLEMS = new Map([
  [
    "Verification",
    "That link has been used or has expired. On the server, the command sign-in-link prints a new one.",
  ],
  ["OAuthCallbackError", "GitHub did not sign you in. Try again."],
  [
    "OAuthAccountNotLinked",
    "That GitHub account already has its own chats here. Sign out to use it.",
  ],
  ["OtherAccount", "You are signed in here with a different GitHub account. Sign out first."],
]);
const OTHER_PROBLEM =
  "Sign-in did not work. Try again; if it keeps failing, the server's log says why.";

export async function SignInPage({ callbackUrl, error }: { callbackUrl: unknown; error: unknown }) {
  // After a failure, only Auth.js's cookie still knows where the user was going.
  const intended = error && (await cookies()).get(authCookieName("callback-url"))?.value;
  const returnTo = pathWithin(settings().AUTH_URL, callbackUrl ?? intended);
  const user = await findSignedInUser();
  // A used link is no problem for someone who is signed in already.
  if (user && (!error || error === "Verification")) redirect(returnTo);
  const problem = typeof error === "string" && (
    <Notice>{PROBLEMS.get(error) ?? OTHER_PROBLEM}</Notice>
  );

  return (
    <BarePage>
      {user ? (
        <MessagePage title="Nothing was changed" text="You are still signed in as before.">
          {problem}
          <Link href={returnTo} className={buttonClass({ look: "primary" })}>
            Back to your chats
          </Link>
          <SignOutButton />
        </MessagePage>
      ) : isGithubConfigured() ? (
        <MessagePage
          title="Sign in to Parley"
          text="Your chats, where you left them, on any device."
        >
          {problem}
          <GithubButton returnTo={returnTo}>Continue with GitHub</GithubButton>
        </MessagePage>
      ) : (
        <MessagePage
          title="Sign in to Parley"
          text={
            <>
              Open the one-time link in the terminal where <InlineCode>npm start</InlineCode> is
              running.
            </>
          }
        >
          {problem}
          <PrintLinkButton returnTo={returnTo} />
        </MessagePage>
      )}
    </BarePage>
  );
}
