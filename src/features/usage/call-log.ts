import "server-only";
import { and, desc, eq, getTableColumns, sql } from "drizzle-orm";
import { users } from "@/features/accounts/tables";
import { db } from "@/platform/database";
import { download } from "@/platform/download";
import { forSpreadsheet } from "@/platform/spreadsheet";
import { inScope, type Scope, userName } from "./report";
import { type CallRow, calls } from "./tables";

const PAGE = 25;
const EXPORT_PAGE = 2000;

export type LoggedCall = Omit<CallRow, "key" | "createdAt"> & { user: string; createdAt: string };

export interface CallPage {
  calls: LoggedCall[];
  nextCursor: string | null;
}

/** Newest first. The cursor is the id of the last call that was seen. */
export async function readCalls(scope: Scope, cursor?: string, size = PAGE): Promise<CallPage> {
  const { key: _, ...columns } = getTableColumns(calls);
  const before = sql`(${calls.createdAt}, ${calls.id}) < (select created_at, id from calls seen where seen.id = ${cursor})`;
  const rows = await db()
    .select({ ...columns, user: userName })
    .from(calls)
    .leftJoin(users, eq(users.id, calls.userId))
    .where(and(inScope(scope), cursor ? before : undefined))
    .orderBy(desc(calls.createdAt), desc(calls.id))
    .limit(size + 1);
  const page = rows
    .slice(0, size)
    .map((row) => ({ ...row, createdAt: row.createdAt.toISOString() }));
  return { calls: page, nextCursor: rows.length > size ? String(page.at(-1)?.id) : null };
}

const COLUMNS: Record<string, (call: LoggedCall) => string | number | boolean | null> = {
  time: (call) => call.createdAt,
  user: (call) => call.user,
  purpose: (call) => call.purpose,
  provider: (call) => call.provider,
  model: (call) => call.model,
  attempt: (call) => call.attempt,
  cause: (call) => call.cause,
  outcome: (call) => call.outcome,
  input_tokens: (call) => call.inputTokens,
  cached_input_tokens: (call) => call.cachedInputTokens,
  output_tokens: (call) => call.outputTokens,
  reasoning_tokens: (call) => call.reasoningTokens,
  estimated: (call) => call.estimated,
  cost_usd: (call) => call.costUsd?.toFixed(10).replace(/\.?0+$/, "") ?? "unknown",
  cost_source: (call) => call.costSource,
  first_token_ms: (call) => call.firstTokenMs,
  total_ms: (call) => call.totalMs,
};

export function downloadCalls(scope: Scope): Response {
  const lines = (rows: string[][]) => Buffer.from(`${forSpreadsheet(rows)}\r\n`);
  let cursor: string | undefined;
  const body = new ReadableStream<Uint8Array>({
    start: (controller) => controller.enqueue(lines([Object.keys(COLUMNS)])),
    async pull(controller) {
      const page = await readCalls(scope, cursor, EXPORT_PAGE);
      const rows = page.calls.map((call) =>
        Object.values(COLUMNS).map((cell) => String(cell(call) ?? "")),
      );
      if (rows.length > 0) controller.enqueue(lines(rows));
      cursor = page.nextCursor ?? undefined;
      if (!cursor) controller.close();
    },
  });
  return download(body, "parley-usage.csv", "text/csv; charset=utf-8");
}
