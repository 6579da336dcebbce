import type { Metadata } from "next";
import { SignInPage } from "@/features/accounts/sign-in-page";

export const metadata: Metadata = { title: "Sign in" };

export default async function Page({
  searchParams,
}: {
  searchParams: Promise<Record<string, unknown>>;
}) {
  const { callbackUrl, error } = await searchParams;
  return <SignInPage callbackUrl={callbackUrl} error={error} />;
}
