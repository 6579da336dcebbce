"use client";

import { useInfiniteQuery } from "@tanstack/react-query";
import { useViewer } from "@/features/accounts/viewer-provider";
import type { CallPage, LoggedCall } from "@/features/usage/call-log";
import { atMoment, inDollars, inTime } from "@/features/usage/figures";
import { ORDERLY } from "@/features/usage/outcomes";
import { errorOf, readRoute } from "@/platform/api-client";
import { grouped } from "@/platform/text";
import { Button } from "@/ui/button";
import { type Column, DataTable, TwoLines } from "@/ui/data-table";
import { Notice } from "@/ui/notice";
import { ProviderName } from "./provider-name";

const about = ({ estimated }: LoggedCall) => (estimated ? "≈ " : "");

const COLUMNS: Column<LoggedCall>[] = [
  {
    name: "Model",
    isText: true,
    cell: ({ model, purpose, provider }) => (
      <TwoLines
        under={
          <>
            {purpose} · <ProviderName id={provider} />
          </>
        }
      >
        {model}
      </TwoLines>
    ),
  },
  {
    name: "Outcome",
    isText: true,
    cell: ({ outcome, cause, attempt }) => (
      <TwoLines under={attempt > 1 && `${cause ?? "step"}, call ${attempt}`}>
        <span className={ORDERLY.includes(outcome) ? undefined : "text-danger"}>
          {outcome.replaceAll("_", " ")}
        </span>
      </TwoLines>
    ),
  },
  {
    name: "In",
    cell: (call) => (
      <TwoLines under={call.cachedInputTokens > 0 && `${grouped(call.cachedInputTokens)} cached`}>
        {about(call) + grouped(call.inputTokens)}
      </TwoLines>
    ),
  },
  {
    name: "Out",
    cell: (call) => (
      <TwoLines under={call.reasoningTokens > 0 && `${grouped(call.reasoningTokens)} reasoning`}>
        {about(call) + grouped(call.outputTokens)}
      </TwoLines>
    ),
  },
  {
    name: "Cost",
    cell: (call) => (call.costUsd === null ? "unknown" : about(call) + inDollars(call.costUsd)),
  },
  { name: "First token", cell: ({ firstTokenMs }) => inTime(firstTokenMs) },
];

interface Props {
  /** Of the route that lists them, with its query. */
  path: string;
  initial: CallPage;
  showsUsers: boolean;
}

export function CallList({ path, initial, showsUsers }: Props) {
  const { timeZone } = useViewer();
  const { data, error, hasNextPage, fetchNextPage, isFetching } = useInfiniteQuery({
    queryKey: [path],
    queryFn: ({ pageParam, signal }) => readRoute<CallPage>(`${path}&cursor=${pageParam}`, signal),
    initialPageParam: "",
    getNextPageParam: ({ nextCursor }) => nextCursor,
    initialData: { pages: [initial], pageParams: [""] },
    // It goes with the totals above it, which are not read again.
    staleTime: Number.POSITIVE_INFINITY,
    gcTime: 0,
  });
  const when: Column<LoggedCall> = {
    name: "Time",
    cell: ({ createdAt, user }) => (
      <TwoLines under={showsUsers && user}>{atMoment(createdAt, timeZone)}</TwoLines>
    ),
  };
  return (
    <>
      <DataTable
        label="Requests"
        columns={[when, ...COLUMNS]}
        rows={data.pages.flatMap(({ calls }) => calls)}
        keyOf={({ id }) => id}
      />
      {error && <Notice>{errorOf(error).detail}</Notice>}
      {hasNextPage && (
        <Button
          size="small"
          aria-disabled={isFetching}
          onClick={() => isFetching || fetchNextPage()}
        >
          Show older
        </Button>
      )}
    </>
  );
}
