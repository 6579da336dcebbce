import { type Placeholder, type SQL, sql } from "drizzle-orm";

export const SITE = "site";
export const EACH = "each";

/**
 * Whose spending a user's is. It goes by their GitHub id, so that deleting an account and signing in
 * again does not start a budget afresh.
 */
export function payerOf(userId: string | Placeholder | SQL): SQL<string> {
  return sql`(
    select case when payer.is_owner then 'owner' else 'github:' || accounts.provider_account_id end
    from users payer left join accounts on accounts.user_id = payer.id where payer.id = ${userId})`;
}
