import { NotFoundMessage } from "@/ui/not-found-message";
import { PageHeader } from "./shell/page-header";

export function ChatNotFound() {
  return (
    <>
      <PageHeader />
      <NotFoundMessage
        title="Chat not found"
        text="It may have been deleted, or it may belong to another account."
      />
    </>
  );
}
