import type { FeedbackCount } from "@/features/chats/feedback";
import { DataTable, TwoLines } from "@/ui/data-table";
import { Empty, Section } from "@/ui/section";

export function FeedbackTable({ counts }: { counts: FeedbackCount[] }) {
  return (
    <Section title="Feedback in stored chats">
      {counts.length === 0 ? (
        <Empty>Nobody has rated a reply yet.</Empty>
      ) : (
        <DataTable
          label="Feedback by model"
          rows={counts}
          keyOf={({ model }) => model}
          columns={[
            { name: "Model", cell: ({ model }) => <TwoLines>{model}</TwoLines> },
            { name: "Good", cell: ({ up }) => up },
            { name: "Bad", cell: ({ down }) => down },
          ]}
        />
      )}
    </Section>
  );
}
