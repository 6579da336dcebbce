import type { Prices } from "@/features/models/provider";
import { unwrap } from "@/platform/api-client";
import { refuse } from "@/platform/errors";
import { FIELD, Field } from "@/ui/field";
import { RequestForm, textIn } from "@/ui/request-form";
import { correctModelAction } from "./actions";
import type { ModelSummary } from "./overview";

const PRICES: [keyof Prices, string][] = [
  ["input", "Input"],
  ["cachedInput", "Cached input"],
  ["output", "Output"],
];

export function CorrectionForm({
  model,
  onSaved,
}: {
  model: ModelSummary;
  onSaved(): Promise<unknown>;
}) {
  async function save(form: FormData): Promise<void> {
    const numberIn = (name: string) =>
      textIn(form, name) ? Number(textIn(form, name)) : undefined;
    const typed = PRICES.map(([name]) => numberIn(name));
    const [
      input = model.prices?.input,
      cachedInput = model.prices?.cachedInput,
      output = model.prices?.output,
    ] = typed;
    let prices: Prices | null = null;
    if (typed.some((price) => price !== undefined)) {
      if (input === undefined || output === undefined)
        throw refuse("invalid_request", "Give both the input and the output price.");
      prices = { input, cachedInput, output };
    }
    await unwrap(
      correctModelAction({ model: model.id, windowTokens: numberIn("window") ?? null, prices }),
    );
    await onSaved();
  }

  return (
    <RequestForm action="Save" request={save}>
      <p className="text-muted text-sm leading-relaxed">
        Leave a field empty to go by what Parley knows. Prices are US dollars for a million tokens,
        and count from now on.
      </p>
      <Field name="Context window" hint="In tokens.">
        <input
          name="window"
          type="number"
          min={1000}
          defaultValue={model.correction?.windowTokens ?? undefined}
          placeholder={String(model.windowTokens ?? "Unknown")}
          className={FIELD}
        />
      </Field>
      <div className="grid grid-cols-3 items-end gap-3">
        {PRICES.map(([name, label]) => (
          <Field key={name} name={label}>
            <input
              name={name}
              type="number"
              min={0}
              step="any"
              defaultValue={model.correction?.prices?.[name]}
              placeholder={String(model.prices?.[name] ?? "–")}
              className={FIELD}
            />
          </Field>
        ))}
      </div>
    </RequestForm>
  );
}
