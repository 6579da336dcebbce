import { PageHeader } from "@/features/conversation/shell/page-header";
import { NotFoundMessage } from "@/ui/not-found-message";

export default function NotFound() {
  return (
    <>
      <PageHeader />
      <NotFoundMessage
        title="Only for admins"
        text="Ask an admin of this Parley if something needs changing."
      />
    </>
  );
}
