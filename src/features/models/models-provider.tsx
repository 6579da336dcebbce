"use client";

import { useQuery } from "@tanstack/react-query";
import { createContext, type ReactNode, useState } from "react";
import { readRoute, unwrap } from "@/platform/api-client";
import { toastFailure } from "@/ui/toast";
import { useProvided } from "@/ui/use-provided";
import { chooseModelAction } from "./actions";
import type { ModelOption } from "./model-option";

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

interface Props {
  initial: ModelOption[];
  initialChoice: string | undefined;
  children: ReactNode;
}

export function ModelsProvider({ initial, initialChoice, children }: Props) {
  const [chosenId, setChosenId] = useState(initialChoice);
  const { data, refetch } = useQuery({
    queryKey: ["models"],
    queryFn: ({ signal }) => readRoute<{ models: ModelOption[] }>("/api/models", signal),
    initialData: { models: initial },
    refetchOnMount: false,
  });

  const { models } = data;
  const value: Models = {
    models,
    chosen: models.find(({ id }) => id === chosenId) ?? models[0],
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
