import { requirePageUser } from "@/features/accounts/session";
import { previewLatestChats } from "@/features/chats/history";
import { NewChat } from "@/features/conversation/new-chat";
import { readCatalogue } from "@/features/models/catalogue";

export default async function Page() {
  const user = await requirePageUser();
  const [latest, { offline }] = await Promise.all([previewLatestChats(user), readCatalogue()]);
  return <NewChat latest={latest} offline={offline} />;
}
