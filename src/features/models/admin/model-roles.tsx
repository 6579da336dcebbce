import type { Choices } from "@/features/models/tables";
import { FIELD } from "@/ui/field";
import { Row, Rows } from "@/ui/section";
import type { ModelSummary, Overview } from "./overview";

interface Props extends Overview {
  onChoose(choices: Partial<Choices>): void;
}

export function ModelRoles({ models, choices, fixed, defaultModel, onChoose }: Props) {
  const { standard, utility, fallbacks } = choices;
  const explain = (choice: keyof Choices, text: string) =>
    fixed[choice] ? `${text} Set by ${fixed[choice]}.` : text;
  const picked = !standard && models.find(({ id }) => id === defaultModel);
  const places = fixed.fallbacks ? fallbacks : [...fallbacks, null];
  return (
    <Rows>
      <Row name="Default" text={explain("standard", "For whoever has not picked one.")}>
        <ModelSelect
          label="Default model"
          none={picked ? `Automatic (${picked.name})` : "Automatic"}
          models={models}
          value={standard}
          isFixed={Boolean(fixed.standard)}
          onChange={(standard) => onChoose({ standard })}
        />
      </Row>
      <Row name="Utility" text={explain("utility", "For titles, summaries and follow-ups.")}>
        <ModelSelect
          label="Utility model"
          none="The chat's own model"
          models={models}
          value={utility}
          isFixed={Boolean(fixed.utility)}
          onChange={(utility) => onChoose({ utility })}
        />
      </Row>
      <Row name="Fallbacks" text={explain("fallbacks", "Tried in order when a model fails.")}>
        <div className="grid w-full gap-1.5 sm:w-auto">
          {[...places.entries()].map(([at, value]) => (
            <ModelSelect
              key={at}
              label={`Fallback ${at + 1}`}
              none={value || at === 0 ? "None" : "Add another…"}
              models={models.filter(({ id }) => id === value || !fallbacks.includes(id))}
              value={value}
              isFixed={Boolean(fixed.fallbacks)}
              onChange={(id) =>
                onChoose({ fallbacks: fallbacks.toSpliced(at, 1, ...(id ? [id] : [])) })
              }
            />
          ))}
        </div>
      </Row>
    </Rows>
  );
}

interface SelectProps {
  label: string;
  none: string;
  models: ModelSummary[];
  value: string | null;
  isFixed: boolean;
  onChange(id: string | null): void;
}

function ModelSelect({ label, none, models, value, isFixed, onChange }: SelectProps) {
  const providers = [...new Set(models.map(({ providerName }) => providerName))];
  return (
    <select
      aria-label={label}
      value={value ?? ""}
      disabled={isFixed}
      onChange={({ target }) => onChange(target.value || null)}
      className={`${FIELD} w-full disabled:opacity-60 sm:w-64`}
    >
      <option value="">{none}</option>
      {providers.map((provider) => (
        <optgroup key={provider} label={provider}>
          {models
            .filter(({ providerName }) => providerName === provider)
            .map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
        </optgroup>
      ))}
    </select>
  );
}
