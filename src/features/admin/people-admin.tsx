"use client";

import { useQueryClient } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { useState } from "react";
import type { Role } from "@/features/accounts/admission";
import type { Person } from "@/features/accounts/people";
import { WAITING_KEY } from "@/features/accounts/use-waiting-count";
import { useViewer } from "@/features/accounts/viewer-provider";
import { unwrap } from "@/platform/api-client";
import { Button } from "@/ui/button";
import { ConfirmDialog } from "@/ui/confirm-dialog";
import { FIELD } from "@/ui/field";
import { Empty, Row, Rows, Section } from "@/ui/section";
import { toastFailure } from "@/ui/toast";
import { useRoute } from "@/ui/use-route";
import { removePersonAction, setRoleAction } from "./actions";

const POLL_MS = 10_000;
const MAX_SHOWN = 100;

const GROUPS: [title: string, roles: Role[]][] = [
  ["Waiting to be let in", ["waiting"]],
  ["People", ["admin", "member"]],
  ["Suspended", ["suspended"]],
];

export function PeopleAdmin({ initial, hasGithub }: { initial: Person[]; hasGithub: boolean }) {
  const [{ people }, refresh] = useRoute("/api/admin/people", { people: initial }, POLL_MS);
  const client = useQueryClient();
  const onChanged = () =>
    Promise.all([refresh(), client.invalidateQueries({ queryKey: WAITING_KEY })]);
  const [words, setWords] = useState("");
  const found = people.filter(({ name, githubLogin }) =>
    `${name} @${githubLogin ?? ""}`.toLowerCase().includes(words.trim().toLowerCase()),
  );
  return (
    <>
      {people.length > 10 && (
        <input
          type="search"
          aria-label="Find a person"
          placeholder="Find a person"
          value={words}
          onChange={({ target }) => setWords(target.value)}
          className={`${FIELD} w-full`}
        />
      )}
      {found.length === 0 && <Empty>Nobody matches.</Empty>}
      {GROUPS.map(([title, roles]) => {
        const group = found.filter(({ role }) => roles.includes(role));
        if (group.length === 0) return null;
        return (
          <Section key={title} title={title}>
            <Rows>
              {group.slice(0, MAX_SHOWN).map((person) => (
                <PersonRow key={person.id} person={person} onChanged={onChanged} />
              ))}
              {group.length > MAX_SHOWN && (
                <p className="px-4 py-3 text-muted text-sm">
                  {group.length - MAX_SHOWN} more. Search to find them.
                </p>
              )}
            </Rows>
          </Section>
        );
      })}
      <p className="text-muted text-sm leading-relaxed">
        {hasGithub
          ? "To invite someone, send them this site's address. They appear here once they have signed in with GitHub."
          : "Others can join once GitHub sign-in is on: set AUTH_GITHUB_ID and AUTH_GITHUB_SECRET."}{" "}
        Admins see what people spend, and never what they write.
      </p>
    </>
  );
}

function PersonRow({ person, onChanged }: { person: Person; onChanged(): Promise<unknown> }) {
  const { id, name, githubLogin, role, fixedAs, isListed } = person;
  const router = useRouter();
  const isMe = useViewer().id === id;
  const handle = githubLogin ? `@${githubLogin}` : name;
  // Whoever changes their own role has to be shown what is left to them.
  const changed = async () => (isMe ? router.refresh() : onChanged());
  const give = (role: Exclude<Role, "waiting">) =>
    unwrap(setRoleAction({ id, role })).then(changed);
  const offer = (label: string, role: "admin" | "member", look?: "primary") => (
    <Button
      size="small"
      look={look}
      aria-label={`${label}: ${handle}`}
      onClick={() => give(role).catch((error) => toastFailure(`${handle} was not changed`, error))}
    >
      {label}
    </Button>
  );
  const ask = (label: string) => (
    <Button size="small" look="ghost" aria-label={`${label}: ${handle}`}>
      {label}
    </Button>
  );
  const facts = [githubLogin && handle, role === "admin" && "admin", isMe && "you"];

  return (
    <Row name={name} text={facts.filter(Boolean).join(" · ")}>
      {fixedAs ? (
        <span className="text-muted text-xs">
          {fixedAs === "owner" ? "The owner" : "Set by ADMIN_USERS"}
        </span>
      ) : (
        <div className="flex flex-wrap gap-1">
          {role === "waiting" && offer("Approve", "member", "primary")}
          {role === "suspended" && offer("Let back in", "member")}
          {role === "member" && offer("Make admin", "admin")}
          {role === "admin" && offer("Make member", "member")}
          {role !== "suspended" && (
            <ConfirmDialog
              trigger={ask("Suspend")}
              title={`Suspend ${handle}?`}
              action="Suspend"
              request={() => give("suspended")}
            >
              They are signed out everywhere, their API tokens are revoked, their replies stop, and
              their shared links go dark. Their chats are kept.
              {role === "admin" && " If they are let back in, it is as a member."}
            </ConfirmDialog>
          )}
          <ConfirmDialog
            trigger={ask("Remove")}
            title={`Remove ${handle}?`}
            action="Remove for good"
            request={() => unwrap(removePersonAction({ id })).then(changed)}
          >
            Their account and all their chats are deleted. This cannot be undone.
            {isListed &&
              " Your settings admit them, so they can sign in again; to keep them out, suspend them instead."}
          </ConfirmDialog>
        </div>
      )}
    </Row>
  );
}
