import "server-only";
import { DrizzleAdapter } from "@auth/drizzle-adapter";
import NextAuth, { type NextAuthConfig } from "next-auth";
import type { Adapter, AdapterUser } from "next-auth/adapters";
import type { EmailConfig } from "next-auth/providers";
import { db } from "@/platform/database";
import { settings } from "@/platform/settings";
import { oneLine } from "@/platform/text";
import { githubProfile, githubProvider } from "./github";
import { findGithubId, recordGithubSignIn } from "./github-account";
import { isGithubConfigured } from "./github-address";
import {
  findOwner,
  LINK_SECONDS,
  mayPrintAnotherLink,
  OWNER_ADDRESS,
  TERMINAL_PROVIDER,
} from "./owner";
import { authCookieName, findSignedInUser } from "./session";
import { logSignInError } from "./sign-in-log";
import { accounts, sessions, users, verificationTokens } from "./tables";
import { findUser } from "./users";

type Tables = Parameters<typeof DrizzleAdapter<ReturnType<typeof db>>>[1];

function adapter(): Adapter {
  // The adapter's types want columns for OAuth tokens; it never touches them when none are kept.
  const accountsTable = accounts as unknown as NonNullable<Tables>["accountsTable"];
  const stock = DrizzleAdapter(db(), {
    usersTable: users,
    accountsTable,
    sessionsTable: sessions,
    verificationTokensTable: verificationTokens,
  });
  return {
    ...stock,
    // An address never leads to an account, except the owner's made-up one.
    async getUserByEmail(address) {
      const owner = address === OWNER_ADDRESS ? await findOwner() : undefined;
      return owner ? { ...owner, email: OWNER_ADDRESS } : null;
    },
    async createUser(user): Promise<AdapterUser> {
      // Auth.js marks an address as verified only for a user who came by its link.
      const isOwner = user.email === OWNER_ADDRESS && user.emailVerified !== null;
      const values = isOwner ? { isOwner } : { name: user.name };
      const [created] = await db().insert(users).values(values).returning();
      return { ...user, ...created, email: user.email };
    },
  };
}

const terminalProvider: EmailConfig = {
  id: TERMINAL_PROVIDER,
  name: "Terminal",
  type: "email",
  maxAge: LINK_SECONDS,
  normalizeIdentifier: () => OWNER_ADDRESS,
  async sendVerificationRequest({ url }) {
    process.stdout.write(`\nSign in as the owner with this one-time link:\n${url}\n`);
  },
};

const callbacks: NextAuthConfig["callbacks"] = {
  async signIn({ account, email }) {
    if (email?.verificationRequest) return mayPrintAnotherLink();
    if (account?.provider !== "github") return true;
    // Auth.js links a GitHub account to whoever is signed in. Only the owner lacks one.
    const signedIn = await findSignedInUser();
    const linkedId = signedIn && (await findGithubId(signedIn));
    return !linkedId || linkedId === account.providerAccountId || "/sign-in?error=OtherAccount";
  },
  // The stock session holds its own token, which scripts must not be able to read.
  session: ({ session, user }) => ({
    expires: session.expires,
    user: { id: user.id, name: user.name },
  }),
};

const events: NextAuthConfig["events"] = {
  async signIn({ user: { id }, account, profile }) {
    const user = id && (await findUser(id));
    if (!user || !account?.access_token) return;
    const { login, name, email } = githubProfile.parse(profile);
    await recordGithubSignIn(user, {
      login,
      name: oneLine(name ?? "") || login,
      email: email ?? null,
      token: account.access_token,
    });
  },
};

export const { handlers, signIn, signOut } = NextAuth(() => ({
  adapter: adapter(),
  providers: isGithubConfigured() ? [githubProvider(), terminalProvider] : [terminalProvider],
  secret: settings().AUTH_SECRET,
  trustHost: true,
  session: { strategy: "database" },
  cookies: { sessionToken: { name: authCookieName("session-token") } },
  pages: { signIn: "/sign-in", error: "/sign-in", verifyRequest: "/sign-in" },
  callbacks,
  events,
  logger: { error: logSignInError },
}));
