import { NotFoundMessage } from "@/ui/not-found-message";

export function ChatNotFound() {
  return (
    <NotFoundMessage
      title="Chat not found"
      text="It may have been deleted, or it may belong to another account."
    />
  );
}
