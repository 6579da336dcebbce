import { usePathname } from "next/navigation";
import { signInPath } from "@/features/accounts/sign-in-path";
import type { ConversationState } from "@/features/conversation/conversation";
import type { ApiError } from "@/platform/errors";
import { buttonClass } from "@/ui/button";
import { Notice } from "@/ui/notice";
import { Spinner } from "@/ui/spinner";

interface Props {
  refusal: ApiError | undefined;
  trouble: ConversationState["trouble"];
}

export function ComposerNotice({ refusal, trouble }: Props) {
  const pathname = usePathname();
  if (trouble === "signed-out" || refusal?.code === "unauthenticated") {
    const signIn = (
      <a href={signInPath(pathname)} className={buttonClass({ size: "small" })}>
        Sign in
      </a>
    );
    return (
      <Notice action={signIn}>You are signed out. Sign in to go on; your draft is kept.</Notice>
    );
  }
  if (refusal) return <Notice>Not sent. {refusal.detail}</Notice>;
  if (trouble !== "reconnecting") return null;
  return (
    <p role="status" className="flex items-center justify-center gap-2 text-muted text-sm">
      <Spinner /> Reconnecting…
    </p>
  );
}
