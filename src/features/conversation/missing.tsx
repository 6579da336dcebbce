import { NotFoundMessage } from "@/ui/not-found-message";
import { PageHeader } from "./shell/page-header";

export function Missing({ thing }: { thing: string }) {
  return (
    <>
      <PageHeader />
      <NotFoundMessage
        title={`${thing} not found`}
        text="It may have been deleted, or it may belong to another account."
      />
    </>
  );
}
