import { BarePage } from "@/ui/message-page";
import { NotFoundMessage } from "@/ui/not-found-message";

export default function NotFound() {
  return (
    <BarePage>
      <NotFoundMessage title="Page not found" text="There is nothing at this address." />
    </BarePage>
  );
}
