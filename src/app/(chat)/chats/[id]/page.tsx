import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { cache } from "react";
import { requirePageUser } from "@/features/accounts/session";
import { StoredChat } from "@/features/conversation/stored-chat";
import { findChatPage } from "@/features/replies/chat-page";

interface Props {
  params: Promise<{ id: string }>;
}

const findPage = cache(async (id: string) => findChatPage(await requirePageUser(), id));

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return { title: (await findPage((await params).id))?.chat.title ?? "Chat not found" };
}

export default async function Page({ params }: Props) {
  const { id } = await params;
  const page = (await findPage(id)) ?? notFound();
  return <StoredChat key={id} page={page} />;
}
