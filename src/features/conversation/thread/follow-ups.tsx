import { useQuery } from "@tanstack/react-query";
import { CornerDownRight } from "lucide-react";
import { useViewer } from "@/features/accounts/viewer-provider";
import type { Message } from "@/features/chats/message";
import { sendToRoute } from "@/platform/api-client";

/** Opening an old chat must not cost a model call. */
const FRESH_MS = 15 * 60_000;

interface Props {
  chatId: string;
  reply: Message;
  onSend(text: string): void;
}

export function FollowUps({ chatId, reply: { id: messageId, metadata = {} }, onSend }: Props) {
  const { suggestsFollowUps } = useViewer();
  const isFresh = Date.now() - Date.parse(metadata.createdAt ?? "") < FRESH_MS;
  const { data } = useQuery({
    queryKey: ["follow-ups", chatId, messageId],
    queryFn: async (): Promise<{ suggestions: string[] }> =>
      (await sendToRoute(`/api/chat/${chatId}/suggestions`, { messageId })).json(),
    enabled: suggestsFollowUps && isFresh && !metadata.suggestions,
    staleTime: Number.POSITIVE_INFINITY,
  });
  const suggestions = metadata.suggestions ?? data?.suggestions ?? [];
  if (!suggestsFollowUps || suggestions.length === 0) return null;

  return (
    <ul aria-label="Follow-up suggestions" className="-mx-2 -mt-1 print:hidden">
      {suggestions.map((text) => (
        <li key={text}>
          <button
            type="button"
            onClick={() => onSend(text)}
            className="flex w-full gap-2.5 rounded-lg px-2 py-2 text-start text-muted text-sm hover:bg-hover hover:text-ink"
          >
            <CornerDownRight size={15} className="mt-0.5 text-accent" />
            <bdi className="wrap-anywhere">{text}</bdi>
          </button>
        </li>
      ))}
    </ul>
  );
}
