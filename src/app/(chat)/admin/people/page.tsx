import type { Metadata } from "next";
import { isGithubConfigured } from "@/features/accounts/github-address";
import { readPeople } from "@/features/accounts/people";
import { requirePageAdmin } from "@/features/accounts/session";
import { AdminFrame } from "@/features/admin/admin-frame";
import { PeopleAdmin } from "@/features/admin/people-admin";

export const metadata: Metadata = { title: "People" };

export default async function Page() {
  await requirePageAdmin();
  return (
    <AdminFrame>
      <PeopleAdmin initial={await readPeople()} hasGithub={isGithubConfigured()} />
    </AdminFrame>
  );
}
