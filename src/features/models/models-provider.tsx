"use client";

import { useQuery } from "@tanstack/react-query";
import { createContext, type ReactNode, useState } from "react";
import { readRoute, unwrap } from "@/platform/api-client";
import { toastFailure } from "@/ui/toast";
import { useProvided } from "@/ui/use-provided";
import { chooseModelAction } from "./actions";
import type { ModelOption, Offer } from "./model-option";

interface Models {
  models: ModelOption[];
  chosen: ModelOption | undefined;
  choose(model: ModelOption): void;
  refresh(): void;
}

const ModelsContext = createContext<Models | undefined>(undefined);

export function useModels(): Models {
  return useProvided(ModelsContext);
}

export function ModelsProvider({ initial, children }: { initial: Offer; children: ReactNode }) {
  const [chosenId, setChosenId] = useState(initial.usual);
  const { data, refetch } = useQuery({
    queryKey: ["models"],
    queryFn: ({ signal }) => readRoute<Offer>("/api/models", signal),
    initialData: initial,
    refetchOnMount: false,
  });

  const { models, usual } = data;
  const value: Models = {
    models,
    chosen: models.find(({ id }) => id === chosenId) ?? models.find(({ id }) => id === usual),
    choose({ id }) {
      setChosenId(id);
      unwrap(chooseModelAction({ model: id })).catch((error) => {
        setChosenId(chosenId);
        toastFailure("The model was not changed", error);
      });
    },
    refresh: () => void refetch(),
  };
  return <ModelsContext value={value}>{children}</ModelsContext>;
}
