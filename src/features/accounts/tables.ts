import { sql } from "drizzle-orm";
import {
  boolean,
  index,
  integer,
  pgTable,
  primaryKey,
  text,
  unique,
  uniqueIndex,
  uuid,
} from "drizzle-orm/pg-core";
import type { AdapterAccountType } from "next-auth/adapters";
import { moment } from "@/platform/columns";

export const users = pgTable(
  "users",
  {
    id: uuid().primaryKey().defaultRandom(),
    name: text(),
    /** Not unique and not an identity: people are told apart by their GitHub id. */
    email: text(),
    emailVerified: moment(),
    image: text(),
    /** The one user who signs in by the terminal's link. */
    isOwner: boolean().notNull().default(false),
    githubLogin: text(),
    /** The lower-case login by which the settings' lists know this user. See admission.ts. */
    listedAs: text().unique("users_listed_as"),
    /** Those of `ALLOWED_ORGS` that the user was a member of at their last sign-in. */
    githubOrgs: text().array().notNull().default([]),
    /** What an admin has made them, whatever the settings' lists say. */
    grantedRole: text().$type<"admin" | "member">(),
    suspendedAt: moment(),
    timeZone: text().notNull().default("UTC"),
    /** The model last picked, which new chats start with. */
    model: text(),
    /** Added to every prompt. */
    instructions: text().notNull().default(""),
    /** Otherwise Enter makes a new line, and Ctrl+Enter sends. */
    enterSends: boolean().notNull().default(true),
    /** Until the user chooses, it is on if there is a utility model. */
    suggestsFollowUps: boolean(),
    /** The tools that run without asking this user. */
    allowedTools: text().array().notNull().default([]),
    /** When they were first let in. */
    welcomedAt: moment(),
    createdAt: moment().notNull().defaultNow(),
  },
  (table) => [uniqueIndex("users_one_owner").on(table.isOwner).where(sql`${table.isOwner}`)],
);

/** The column by which a row belongs to a user, and goes when the user does. */
export function ownerColumn() {
  return uuid()
    .notNull()
    .references(() => users.id, { onDelete: "cascade" });
}

/** Which GitHub account is which user. GitHub's tokens are used once, at sign-in, and not kept. */
export const accounts = pgTable(
  "accounts",
  {
    userId: ownerColumn(),
    type: text().$type<AdapterAccountType>().notNull(),
    provider: text().notNull(),
    providerAccountId: text().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.provider, table.providerAccountId] }),
    unique("accounts_one_per_provider").on(table.userId, table.provider),
  ],
);

export const sessions = pgTable(
  "sessions",
  {
    sessionToken: text().primaryKey(),
    userId: ownerColumn(),
    expires: moment().notNull(),
  },
  (table) => [index("sessions_by_user").on(table.userId)],
);

export const apiTokens = pgTable(
  "api_tokens",
  {
    id: uuid().primaryKey(),
    userId: ownerColumn(),
    name: text().notNull(),
    hash: text().notNull().unique("api_tokens_by_hash"),
    ending: text().notNull(),
    createdAt: moment().notNull().defaultNow(),
    usedAt: moment(),
  },
  (table) => [index("api_tokens_by_user").on(table.userId)],
);

export const verificationTokens = pgTable(
  "verification_tokens",
  {
    identifier: text().notNull(),
    token: text().notNull(),
    expires: moment().notNull(),
  },
  (table) => [primaryKey({ columns: [table.identifier, table.token] })],
);

/** Mail that is still to be sent. */
export const outbox = pgTable("outbox", {
  id: uuid().primaryKey().defaultRandom(),
  userId: ownerColumn(),
  subject: text().notNull(),
  text: text().notNull(),
  tries: integer().notNull().default(0),
  sendAt: moment().notNull().defaultNow(),
});

export type User = typeof users.$inferSelect;

/** As much of a user as a query needs. */
export type UserRef = Pick<User, "id">;
