"use client";

import { Plus } from "lucide-react";
import Link from "next/link";
import { useState } from "react";
import type { Person } from "@/features/accounts/people";
import { removeBudgetAction, setBudgetAction } from "@/features/usage/actions";
import type { BudgetList } from "@/features/usage/budget-list";
import { inUnit } from "@/features/usage/figures";
import { unwrap } from "@/platform/api-client";
import { counted } from "@/platform/text";
import { Button, buttonClass } from "@/ui/button";
import { ConfirmDialog } from "@/ui/confirm-dialog";
import { Dialog } from "@/ui/dialog";
import { FIELD, Field } from "@/ui/field";
import { Notice } from "@/ui/notice";
import { RequestForm, textIn } from "@/ui/request-form";
import { Empty, Row, Rows, Section } from "@/ui/section";
import { useRoute } from "@/ui/use-route";
import { Gauge } from "./gauge";

export function BudgetAdmin({ initial, people }: { initial: BudgetList; people: Person[] }) {
  const [{ budgets, unpricedCalls }, refresh] = useRoute("/api/admin/budgets", initial);
  const [isAdding, setAdding] = useState(false);
  const holders = new Map([
    ["site", "The whole site"],
    ["each", "Each person"],
    ...people.map(
      ({ id, name, githubLogin }) => [id, githubLogin ? `@${githubLogin}` : name] as const,
    ),
  ]);

  async function add(form: FormData): Promise<void> {
    await unwrap(
      setBudgetAction({
        holder: textIn(form, "holder"),
        amount: Number(textIn(form, "amount")),
        unit: textIn(form, "unit") === "usd" ? "usd" : "tokens",
        period: textIn(form, "period") === "day" ? "day" : "month",
      }),
    );
    await refresh();
    setAdding(false);
  }

  return (
    <Section title="Budgets">
      <p className="text-muted text-sm leading-relaxed">
        People are warned at 80% of a budget, and refused once it is used up. Days and months begin
        at midnight UTC.
      </p>
      {unpricedCalls > 0 && budgets.some(({ unit }) => unit === "usd") && (
        <Notice
          action={
            <Link href="/admin" prefetch={false} className={buttonClass({ size: "small" })}>
              Set prices
            </Link>
          }
        >
          Budgets in dollars miss {counted(unpricedCalls, "call")} of unknown cost this month.
        </Notice>
      )}
      {budgets.length === 0 ? (
        <Empty>None yet, so nothing limits what is spent.</Empty>
      ) : (
        <Rows>
          {budgets.map(({ id, holder, used, nearing, ...budget }) => {
            const name = holders.get(holder ?? "") ?? "A removed account";
            const limit = `${inUnit(budget.amount, budget.unit)} a ${budget.period}`;
            const spenders = nearing.map(
              ({ userId, used }) => `${holders.get(userId)} (${inUnit(used, budget.unit)})`,
            );
            return (
              <Row
                key={id}
                name={name}
                text={
                  spenders.length > 0
                    ? `${limit}. Near it or past it: ${spenders.join(", ")}`
                    : limit
                }
              >
                {used !== null && <Gauge {...budget} used={used} />}
                <ConfirmDialog
                  trigger={
                    <Button size="small" aria-label={`Remove: ${name}, ${limit}`}>
                      Remove
                    </Button>
                  }
                  title="Remove this budget?"
                  action="Remove budget"
                  request={() => unwrap(removeBudgetAction({ id })).then(refresh)}
                >
                  {name} will no longer be held to {limit}.
                </ConfirmDialog>
              </Row>
            );
          })}
        </Rows>
      )}
      <Button onClick={() => setAdding(true)}>
        <Plus size={16} />
        Set a budget
      </Button>
      <Dialog open={isAdding} title="Set a budget" onClose={() => setAdding(false)}>
        <RequestForm action="Set budget" request={add}>
          <Field name="For">
            <select name="holder" className={FIELD}>
              {[...holders].map(([value, name]) => (
                <option key={value} value={value}>
                  {name}
                </option>
              ))}
            </select>
          </Field>
          <div className="grid grid-cols-2 gap-3">
            <Field name="Amount">
              <input name="amount" type="number" required min={0} step="any" className={FIELD} />
            </Field>
            <Field name="Unit">
              <select name="unit" className={FIELD}>
                <option value="usd">US dollars</option>
                <option value="tokens">Tokens</option>
              </select>
            </Field>
          </div>
          <Field name="Period">
            <select name="period" className={FIELD}>
              <option value="month">A month</option>
              <option value="day">A day</option>
            </select>
          </Field>
          <p className="text-muted text-sm leading-relaxed">
            It replaces a budget with the same unit and period. A person's own replaces the one for
            each person.
          </p>
        </RequestForm>
      </Dialog>
    </Section>
  );
}
