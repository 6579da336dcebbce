"use client";

import { Check, ChevronDown, Search } from "lucide-react";
import { type ComponentProps, cloneElement, type ReactElement, useState } from "react";
import { Button } from "@/ui/button";
import { usePopups } from "@/ui/popups";
import type { ModelOption } from "./model-option";
import { useModels } from "./models-provider";

function matches({ id, name, providerName }: ModelOption, query: string): boolean {
  const text = `${name} ${id} ${providerName}`.toLowerCase();
  return query
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

/** The composer's: it also sets the model that new chats start with. */
export function ModelPicker({ fixed }: { fixed: string | null }) {
  const { models, chosen, choose } = useModels();
  if (fixed) {
    const name = models.find(({ id }) => id === fixed)?.name ?? fixed;
    return (
      <span title="This agent's model" className="self-center truncate px-2.5 text-muted text-sm">
        {name}
      </span>
    );
  }
  const trigger = (
    <Button look="ghost" size="small" aria-label="Model" className="min-w-0 shrink!">
      <span className="truncate">{chosen?.name ?? "Pick a model"}</span>
      <ChevronDown size={14} />
    </Button>
  );
  return <ModelSearch trigger={trigger} value={chosen} onChoose={choose} />;
}

interface Props {
  trigger: ReactElement<ComponentProps<"button">>;
  value: ModelOption | undefined;
  onChoose(model: ModelOption): void;
}

export function ModelSearch({ trigger, value, onChoose }: Props) {
  const { models, refresh } = useModels();
  const hasManyProviders = models.some(({ provider }) => provider !== models[0]?.provider);
  const [wasPressed, setPressed] = useState(false);
  const Combobox = usePopups(wasPressed)?.Combobox;
  if (!Combobox) {
    return cloneElement(trigger, {
      role: "combobox",
      "aria-haspopup": "dialog",
      "aria-expanded": false,
      onClick() {
        setPressed(true);
        refresh();
      },
    });
  }
  return (
    <Combobox.Root
      items={models}
      value={value ?? null}
      defaultOpen
      onValueChange={(model) => model && onChoose(model)}
      onOpenChange={(open) => open && refresh()}
      itemToStringLabel={({ name }) => name}
      itemToStringValue={({ id }) => id}
      isItemEqualToValue={(a, b) => a.id === b.id}
      filter={matches}
      autoHighlight
    >
      <Combobox.Trigger render={trigger} />
      <Combobox.Portal>
        <Combobox.Positioner side="top" align="start" sideOffset={6}>
          <Combobox.Popup
            aria-label="Models"
            className="popup flex max-h-[min(24rem,var(--available-height))] w-80 max-w-(--available-width) flex-col"
          >
            <div className="flex items-center gap-2 border-b px-3.5">
              <Search size={15} className="text-muted" />
              <Combobox.Input
                aria-label="Search models"
                placeholder="Search models"
                className="h-11 w-full text-base outline-none pointer-fine:text-sm"
              />
            </div>
            <Combobox.Empty>
              <p className="p-4 text-muted text-sm">
                {models.length > 0
                  ? "No model matches."
                  : "The provider lists no model, or cannot be reached."}
              </p>
            </Combobox.Empty>
            <Combobox.List
              aria-label="Models"
              className="scroll-py-1 overflow-y-auto overscroll-contain p-1 empty:p-0"
            >
              {(model: ModelOption) => (
                <Combobox.Item key={model.id} value={model} className="popup-item">
                  <span className="grow truncate">{model.name}</span>
                  {hasManyProviders && (
                    <span className="shrink-0 text-muted text-xs">{model.providerName}</span>
                  )}
                  <Combobox.ItemIndicator
                    keepMounted
                    className="invisible text-accent data-selected:visible"
                  >
                    <Check size={16} />
                  </Combobox.ItemIndicator>
                </Combobox.Item>
              )}
            </Combobox.List>
          </Combobox.Popup>
        </Combobox.Positioner>
      </Combobox.Portal>
    </Combobox.Root>
  );
}
