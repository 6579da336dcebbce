"use client";

import { MessageSquare, Trash2 } from "lucide-react";
import Link from "next/link";
import { useState } from "react";
import { useViewer } from "@/features/accounts/viewer-provider";
import { chatPath } from "@/features/chats/chat-path";
import { type DocumentSummary, documentPath } from "@/features/documents/document";
import { lookOf } from "@/features/documents/kinds";
import { useDocuments } from "@/features/documents/use-documents";
import { unwrap } from "@/platform/api-client";
import { dayIn } from "@/platform/time-zone";
import { Button, buttonClass, IconButton } from "@/ui/button";
import { ChipFace } from "@/ui/chip";
import { ConfirmDialog } from "@/ui/confirm-dialog";
import { FIELD } from "@/ui/field";
import { deleteDocumentAction } from "./actions";

const PAGE_SIZE = 100;

/** All of a user's documents, those read from their files included. */
export function DocumentList({ initial }: { initial: DocumentSummary[] }) {
  const { data = initial, refetch } = useDocuments({}, { initialData: initial, polls: false });
  const [words, setWords] = useState("");
  const [count, setCount] = useState(PAGE_SIZE);
  const found = data.filter(({ title }) =>
    title.toLowerCase().includes(words.trim().toLowerCase()),
  );
  if (data.length === 0)
    return (
      <p className="px-4 py-10 text-center text-muted text-sm">
        No documents yet. Attach a file in a chat, or ask the assistant to write something.
      </p>
    );
  return (
    <>
      <input
        type="search"
        aria-label="Find by title"
        placeholder="Find by title"
        value={words}
        onChange={({ target }) => setWords(target.value)}
        className={`${FIELD} w-full`}
      />
      <ul aria-label="Documents" className="card divide-y empty:hidden">
        {found.slice(0, count).map((each) => (
          <Row key={each.id} document={each} onDeleted={refetch} />
        ))}
      </ul>
      {found.length === 0 && (
        <p className="py-6 text-center text-muted text-sm">No title has that in it.</p>
      )}
      {found.length > count && (
        <Button onClick={() => setCount(count + PAGE_SIZE)}>Show more</Button>
      )}
    </>
  );
}

function Row({
  document,
  onDeleted,
}: {
  document: DocumentSummary;
  onDeleted(): Promise<unknown>;
}) {
  const { timeZone } = useViewer();
  const { id, title, kind, chatId, agentId, fileId, updatedAt } = document;
  const { label, icon: Icon } = lookOf(kind);
  const day = dayIn(timeZone, updatedAt);
  return (
    <li className="group flex items-center pe-2 text-sm">
      <Link
        href={documentPath(id)}
        prefetch={false}
        className="flex min-w-0 grow items-center gap-3 rounded-2xl p-2.5"
      >
        <ChipFace
          picture={<Icon size={18} />}
          name={title}
          note={[label, agentId ? "an agent's file" : fileId && "attached", day]
            .filter(Boolean)
            .join(" · ")}
        />
      </Link>
      {chatId && (
        <Link
          href={chatPath(chatId)}
          prefetch={false}
          aria-label={`Open the chat of ${title}`}
          title="Open its chat"
          className={buttonClass({ look: "ghost", size: "icon", className: "on-demand" })}
        >
          <MessageSquare size={17} />
        </Link>
      )}
      <ConfirmDialog
        trigger={<IconButton icon={Trash2} label={`Delete ${title}`} className="on-demand" />}
        title="Delete this document?"
        action="Delete"
        request={() => unwrap(deleteDocumentAction({ id })).then(onDeleted)}
      >
        “<bdi className="wrap-anywhere">{title}</bdi>” will be gone for good, with all its versions.
        What its chat quotes of it stays.
      </ConfirmDialog>
    </li>
  );
}
