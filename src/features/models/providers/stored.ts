import "server-only";
import { ModelFailure } from "@/features/models/diagnosis";
import type { Provider } from "@/features/models/provider";
import type { ProviderRow } from "@/features/models/tables";
import { unseal } from "@/platform/sealed";
import { connect } from "./connect";

const WHERE = "under Admin → Models";

/** A provider that an admin has connected. */
export function storedProvider(row: Omit<ProviderRow, "id" | "createdAt">): Provider {
  const { prefix: id, preset, name, baseUrl, sealedKey, modelIds } = row;
  const apiKey = sealedKey ? unseal(sealedKey) : undefined;
  const provider: Provider = {
    ...connect(preset, { baseUrl, apiKey }),
    id,
    name,
    keySetting: `the key ${WHERE}`,
    urlSetting: `the address ${WHERE}`,
  };
  if (sealedKey && !apiKey) {
    const fail = () => {
      throw new ModelFailure("unreadable_key");
    };
    return { ...provider, listModels: async () => fail(), languageModel: fail };
  }
  if (modelIds.length === 0) return provider;
  return { ...provider, listModels: async () => modelIds.map((id) => ({ id, name: id })) };
}
