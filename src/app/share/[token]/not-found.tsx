import { BarePage } from "@/ui/message-page";
import { NotFoundMessage } from "@/ui/not-found-message";

export default function NotFound() {
  return (
    <BarePage>
      <NotFoundMessage
        title="Link not found"
        text="It may have been revoked, or its chat deleted."
      />
    </BarePage>
  );
}
