import { Plus } from "lucide-react";
import { useState } from "react";
import { unwrap } from "@/platform/api-client";
import { counted } from "@/platform/text";
import { Button } from "@/ui/button";
import { ConfirmDialog } from "@/ui/confirm-dialog";
import { Dialog } from "@/ui/dialog";
import { Row, Rows } from "@/ui/section";
import { removeProviderAction } from "./actions";
import type { ProviderSummary } from "./overview";
import { ProviderForm } from "./provider-form";

interface Props {
  providers: ProviderSummary[];
  onChanged(): Promise<unknown>;
}

export function ProviderList({ providers, onChanged }: Props) {
  const [form, setForm] = useState<{ isOpen: boolean; provider?: ProviderSummary }>({
    isOpen: false,
  });
  const close = () => setForm({ ...form, isOpen: false });
  if (providers.length === 0) {
    return (
      <div className="card p-4">
        <ProviderForm onSaved={onChanged} />
      </div>
    );
  }

  return (
    <>
      <Rows>
        {providers.map((provider) => {
          const { prefix, name, baseUrl, models, problem, setting, stored } = provider;
          const text = (
            <>
              <span className="wrap-anywhere block text-xs">{baseUrl}</span>
              <span className={problem ? "text-danger" : "text-accent"}>
                {problem ?? `Connected, with ${counted(models, "chat model")}`}
              </span>
            </>
          );
          return (
            <Row key={prefix} name={name} text={text}>
              {stored ? (
                <div className="flex gap-1.5">
                  <Button
                    size="small"
                    aria-label={`Edit ${name}`}
                    onClick={() => setForm({ isOpen: true, provider })}
                  >
                    Edit
                  </Button>
                  <ConfirmDialog
                    trigger={
                      <Button size="small" aria-label={`Remove ${name}`}>
                        Remove
                      </Button>
                    }
                    title={`Remove ${name}?`}
                    action="Remove provider"
                    request={() => unwrap(removeProviderAction({ id: stored.id })).then(onChanged)}
                  >
                    Its models will no longer be offered, and its key and prices are forgotten.
                    Chats and usage stay.
                  </ConfirmDialog>
                </div>
              ) : (
                <span className="text-muted text-xs">Set by {setting}</span>
              )}
            </Row>
          );
        })}
      </Rows>
      <Button onClick={() => setForm({ isOpen: true })}>
        <Plus size={16} />
        Add a provider
      </Button>
      <Dialog
        open={form.isOpen}
        title={form.provider ? `Edit ${form.provider.name}` : "Add a provider"}
        onClose={close}
      >
        <ProviderForm provider={form.provider} onSaved={() => onChanged().then(close)} />
      </Dialog>
    </>
  );
}
