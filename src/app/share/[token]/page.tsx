import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { cache } from "react";
import { findShared } from "@/features/chats/sharing/shares";
import { SharedChat } from "@/features/conversation/shared-chat";

interface Props {
  params: Promise<{ token: string }>;
}

const find = cache(findShared);

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return { title: (await find((await params).token))?.title ?? "Link not found" };
}

export default async function Page({ params }: Props) {
  const { token } = await params;
  return <SharedChat token={token} shared={(await find(token)) ?? notFound()} />;
}
