import { atMoment, inUnit } from "@/features/usage/figures";
import type { Standing } from "@/features/usage/standing";
import { Row, Rows, Section } from "@/ui/section";
import { Gauge } from "./gauge";

export function OwnBudgets({ standings, timeZone }: { standings: Standing[]; timeZone: string }) {
  if (standings.length === 0) return null;
  return (
    <Section title="Budgets">
      <Rows>
        {standings.map((standing) => {
          const { isSite, amount, unit, period, resetsAt } = standing;
          const name = `${isSite ? "The whole site" : "You"}: ${inUnit(amount, unit)} a ${period}`;
          return (
            <Row key={name} name={name} text={`Resets on ${atMoment(resetsAt, timeZone)}`}>
              <Gauge {...standing} />
            </Row>
          );
        })}
      </Rows>
    </Section>
  );
}
