"use client";

import { useState } from "react";
import { useModels } from "@/features/models/models-provider";
import type { Choices } from "@/features/models/tables";
import { unwrap } from "@/platform/api-client";
import { Section } from "@/ui/section";
import { toastFailure } from "@/ui/toast";
import { useRoute } from "@/ui/use-route";
import { saveChoicesAction } from "./actions";
import { ModelList } from "./model-list";
import { ModelRoles } from "./model-roles";
import type { Overview } from "./overview";
import { ProviderList } from "./provider-list";

export function ModelAdmin({ initial }: { initial: Overview }) {
  const [stored, reread] = useRoute("/api/admin/models", initial);
  const picker = useModels();
  /** What has been chosen, until the server has it. */
  const [pending, setPending] = useState<Partial<Choices>>();
  const overview = {
    ...stored,
    offersNone: stored.offersNone && !pending?.offered,
    choices: { ...stored.choices, ...pending },
  };

  function refresh(): Promise<unknown> {
    picker.refresh();
    return reread();
  }

  function choose(choices: Partial<Choices>): void {
    const mine = { ...pending, ...choices };
    setPending(mine);
    unwrap(saveChoicesAction(choices))
      .then(refresh, (error) => toastFailure("The choice was not saved", error))
      .finally(() => setPending((latest) => (latest === mine ? undefined : latest)));
  }

  return (
    <>
      <Section title="Providers">
        <ProviderList providers={overview.providers} onChanged={refresh} />
      </Section>
      {overview.models.length > 0 && (
        <>
          <Section title="Which model does what">
            <ModelRoles {...overview} onChoose={choose} />
          </Section>
          <Section title="Offered models">
            <ModelList {...overview} onChoose={choose} onCorrected={refresh} />
          </Section>
        </>
      )}
    </>
  );
}
