import { Plug } from "lucide-react";
import dynamic from "next/dynamic";
import { useRouter } from "next/navigation";
import { toastDone } from "@/ui/toast";
import { useModels } from "./models-provider";

const ProviderForm = dynamic(async () => (await import("./admin/provider-form")).ProviderForm);

/** Shown until there is a provider. */
export function ConnectPanel({ isAdmin }: { isAdmin: boolean }) {
  const router = useRouter();
  const models = useModels();

  function showModels(): void {
    toastDone("Connected. The model picker now lists its models.");
    models.refresh();
    router.refresh();
  }

  return (
    <section aria-label="Connect a model" className="card space-y-4 p-4 text-sm">
      <div>
        <h2 className="flex items-center gap-2 font-semibold">
          <Plug size={16} className="text-accent" />
          Connect a model
        </h2>
        <p className="mt-1.5 text-muted leading-relaxed">
          For now a small offline helper answers. It follows rules and is not an AI.
          {!isAdmin && " Ask your admin to connect a model."}
        </p>
      </div>
      {isAdmin && <ProviderForm onSaved={showModels} />}
    </section>
  );
}
