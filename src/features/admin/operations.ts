import "server-only";
import { z } from "zod";
import { adminOperation } from "@/features/accounts/operation";
import { countNewcomers, giveRole, readPeople } from "@/features/accounts/people";
import { countFeedback } from "@/features/chats/feedback";
import { removeAccount } from "@/features/chats/removal";
import { stopRepliesOf } from "@/features/replies/stop";

const id = z.uuid("This is not a person's id.");

export const listPeople = adminOperation({
  input: z.object({}),
  handler: async () => ({ people: await readPeople() }),
});

export const countWaiting = adminOperation({
  input: z.object({}),
  handler: async () => ({ waiting: await countNewcomers() }),
});

export const setRole = adminOperation({
  input: z.object({ id, role: z.enum(["admin", "member", "suspended"]) }),
  async handler(_, { id, role }) {
    const user = await giveRole(id, role);
    if (role === "suspended") await stopRepliesOf(user);
  },
});

export const removePerson = adminOperation({
  input: z.object({ id }),
  async handler(_, { id }) {
    // Suspended first, so that they add nothing while their chats are being deleted.
    const user = await giveRole(id, "suspended");
    await stopRepliesOf(user);
    await removeAccount(user);
  },
});

export const listFeedback = adminOperation({
  input: z.object({}),
  handler: async () => ({ feedback: await countFeedback() }),
});
