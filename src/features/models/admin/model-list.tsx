import { Pencil } from "lucide-react";
import { useState } from "react";
import type { Choices } from "@/features/models/tables";
import { counted, grouped } from "@/platform/text";
import { IconButton } from "@/ui/button";
import { Choice } from "@/ui/choice";
import { Dialog } from "@/ui/dialog";
import { Check, FIELD } from "@/ui/field";
import { Notice } from "@/ui/notice";
import { Row, Rows } from "@/ui/section";
import { CorrectionForm } from "./correction-form";
import type { ModelSummary, Overview } from "./overview";

const MAX_SHOWN = 40;

const EXTENTS = [
  { value: "all", label: "All" },
  { value: "some", label: "Only those ticked" },
] as const;

interface Props extends Overview {
  onChoose(choices: Partial<Choices>): void;
  onCorrected(): Promise<unknown>;
}

function factsOf({ providerName, correction, ...known }: ModelSummary): string {
  const window = correction?.windowTokens ?? known.windowTokens;
  const prices = correction?.prices ?? known.prices;
  return [
    providerName,
    window ? `${grouped(window)} tokens` : "window unknown",
    prices ? `$${prices.input} in, $${prices.output} out` : "prices unknown",
    ...(correction?.windowTokens || correction?.prices ? ["corrected"] : []),
  ].join(" · ");
}

export function ModelList({
  models,
  choices,
  fixed,
  defaultModel,
  offersNone,
  onChoose,
  onCorrected,
}: Props) {
  const [words, setWords] = useState("");
  const [form, setForm] = useState<{ isOpen: boolean; model?: ModelSummary }>({ isOpen: false });
  const close = () => setForm({ ...form, isOpen: false });
  const { offered, standard } = choices;
  const offersAll = offered.length === 0 && !offersNone;
  const found = models.filter(({ id, name }) =>
    `${id} ${name}`.toLowerCase().includes(words.trim().toLowerCase()),
  );

  return (
    <>
      {offersNone && (
        <Notice>The offered models' provider is gone. Tick the ones to offer now.</Notice>
      )}
      <Rows>
        <Row
          name="What people can pick"
          text={
            fixed.offered
              ? `Set by ${fixed.offered}.`
              : "Prices are US dollars for a million tokens."
          }
        >
          {!fixed.offered && (
            <Choice
              label="Offered models"
              options={EXTENTS}
              value={offersAll ? "all" : "some"}
              onChange={(extent) =>
                onChoose({ offered: extent === "all" || !defaultModel ? [] : [defaultModel] })
              }
            />
          )}
        </Row>
        {models.length > 8 && (
          <div className="px-4 py-3">
            <input
              type="search"
              aria-label="Find a model"
              placeholder={`Find among ${counted(models.length, "model")}`}
              value={words}
              onChange={({ target }) => setWords(target.value)}
              className={`${FIELD} w-full`}
            />
          </div>
        )}
        {found.slice(0, MAX_SHOWN).map((model) => {
          const { id, name } = model;
          const isOffered = offersAll || offered.includes(id) || id === standard;
          const isLast = offered.length === 1 && offered[0] === id;
          return (
            <div key={id} className="flex items-center justify-between gap-3 py-2 ps-4 pe-3">
              <Check
                checked={isOffered}
                disabled={offersAll || isLast || id === standard || Boolean(fixed.offered)}
                onChange={() =>
                  onChoose({
                    offered: isOffered ? offered.filter((each) => each !== id) : [...offered, id],
                  })
                }
              >
                <span className="block font-medium">{name}</span>{" "}
                <span className="block text-muted text-xs">{factsOf(model)}</span>
              </Check>
              <IconButton
                icon={Pencil}
                label={`Correct ${name}`}
                onClick={() => setForm({ isOpen: true, model })}
              />
            </div>
          );
        })}
        {(found.length === 0 || found.length > MAX_SHOWN) && (
          <p className="px-4 py-3 text-muted text-sm">
            {found.length === 0
              ? "No model matches."
              : `${found.length - MAX_SHOWN} more. Search to find them.`}
          </p>
        )}
      </Rows>
      <Dialog open={form.isOpen} title={`Correct ${form.model?.name}`} onClose={close}>
        {form.model && (
          <CorrectionForm model={form.model} onSaved={() => onCorrected().then(close)} />
        )}
      </Dialog>
    </>
  );
}
