import "server-only";
import Link from "next/link";
import { findSignedInUser } from "@/features/accounts/session";
import { signInPath } from "@/features/accounts/sign-in-path";
import type { Shared } from "@/features/chats/sharing/shares";
import { LeadsToSharedDocuments, SharedDocument } from "@/features/documents/shared-document";
import { branchOf, documentsOf } from "@/features/files/shown";
import { dayIn } from "@/platform/time-zone";
import { buttonClass } from "@/ui/button";
import { Logo } from "@/ui/logo";
import { Toasts } from "@/ui/toast";
import { ContinueShared } from "./continue-shared";
import { QuestionBubble } from "./thread/question-bubble";
import { ReplyParts } from "./thread/reply-parts";

/** What anyone with the link sees. */
export async function SharedChat({ token, shared }: { token: string; shared: Shared }) {
  const { title, messages, sharedAt } = shared;
  const [reader, documents] = await Promise.all([
    findSignedInUser(),
    documentsOf(branchOf(shared)),
  ]);
  return (
    <main className="reading-column flex min-h-dvh flex-col gap-6 pt-8 print:block print:space-y-4">
      <header className="border-b pb-6">
        <p className="flex items-center gap-2 text-muted text-sm">
          <Logo className="size-6" />
          Shared from Parley on {dayIn("UTC", sharedAt)}
        </p>
        <h1 dir="auto" className="wrap-anywhere mt-4 font-semibold text-2xl tracking-tight">
          {title}
        </h1>
      </header>
      {messages.map((message) => (
        <article
          key={message.id}
          aria-label={message.role === "user" ? "Question" : "Reply"}
          className="flex flex-col gap-3"
        >
          {message.role === "user" ? (
            <QuestionBubble message={message} folder={`/api/shares/${token}/files`} />
          ) : (
            <LeadsToSharedDocuments>
              <ReplyParts parts={message.parts} />
            </LeadsToSharedDocuments>
          )}
          {message.metadata?.status && (
            <p className="text-muted text-sm">This reply was not finished.</p>
          )}
        </article>
      ))}
      {documents.length > 0 && (
        <section className="space-y-2 border-t pt-6 print:hidden">
          <h2 className="font-medium text-muted text-sm">Documents</h2>
          {documents.map(({ id, title, kind }) => (
            <SharedDocument
              key={id}
              url={`/api/shares/${token}/documents/${id}`}
              title={title}
              kind={kind}
            />
          ))}
        </section>
      )}
      <footer className="sticky bottom-0 mt-auto flex flex-col items-center gap-2 bg-linear-to-t from-50% from-page pt-8 pb-5 print:hidden">
        {reader ? (
          <ContinueShared token={token} />
        ) : (
          <Link
            href={signInPath(`/share/${token}`)}
            prefetch={false}
            className={buttonClass({ look: "primary" })}
          >
            Sign in to continue this chat
          </Link>
        )}
      </footer>
      <Toasts />
    </main>
  );
}
