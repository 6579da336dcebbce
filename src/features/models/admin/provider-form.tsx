"use client";

import { CircleCheck } from "lucide-react";
import { type SubmitEvent, useState } from "react";
import { PRESET_IDS, PRESETS, type PresetId } from "@/features/models/presets";
import { unwrap } from "@/platform/api-client";
import { counted } from "@/platform/text";
import { Button } from "@/ui/button";
import { Controls } from "@/ui/controls";
import { FIELD, Field } from "@/ui/field";
import { ignoreComposingEnter } from "@/ui/keyboard";
import { Notice } from "@/ui/notice";
import { textIn } from "@/ui/request-form";
import { Spinner } from "@/ui/spinner";
import { useRequest } from "@/ui/use-request";
import { saveProviderAction, testProviderAction } from "./actions";
import type { ProviderSummary } from "./overview";

interface Props {
  /** The provider to change. Without it, one is added. */
  provider?: ProviderSummary;
  onSaved(): unknown;
}

export function ProviderForm({ provider, onSaved }: Props) {
  const stored = provider?.stored;
  const [presetId, setPresetId] = useState<PresetId>(stored?.preset ?? "openai");
  const [found, setFound] = useState<number | null>();
  const { run, isBusy, failure } = useRequest();
  const preset = PRESETS[presetId];

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    if (isBusy) return;
    const form = new FormData(event.currentTarget, event.nativeEvent.submitter);
    const input = {
      id: stored?.id,
      preset: presetId,
      name: textIn(form, "name"),
      baseUrl: textIn(form, "baseUrl"),
      apiKey: textIn(form, "apiKey"),
      modelIds: textIn(form, "modelIds").match(/[^\s,]+/g) ?? [],
    };
    setFound(undefined);
    void run(async () => {
      if (form.has("test")) return setFound((await unwrap(testProviderAction(input))).models);
      await unwrap(saveProviderAction(input));
      await onSaved();
    });
  }

  const keyHint = stored?.hasKey
    ? "Leave it empty to keep it."
    : preset.isOwnServer
      ? "If it needs one."
      : "Stored encrypted.";
  return (
    <form
      onSubmit={submit}
      onChange={() => setFound(undefined)}
      onKeyDown={ignoreComposingEnter}
      className="@container"
    >
      <Controls className="space-y-4">
        <div className="grid @lg:grid-cols-2 gap-4">
          {!stored && (
            <Field name="Provider">
              <select
                value={presetId}
                onChange={({ target }) => setPresetId(PRESET_IDS[target.selectedIndex] ?? presetId)}
                className={FIELD}
              >
                {PRESET_IDS.map((id) => (
                  <option key={id} value={id}>
                    {PRESETS[id].name}
                  </option>
                ))}
              </select>
            </Field>
          )}
          {(stored || presetId === "custom") && (
            <Field name="Name" hint="Shown beside its models.">
              <input
                name="name"
                defaultValue={provider?.name}
                maxLength={40}
                autoComplete="off"
                className={FIELD}
              />
            </Field>
          )}
          {/* Keyed, so that one provider's key is never sent to the next one that is picked. */}
          <Field key={`key ${presetId}`} name="API key" hint={keyHint}>
            <input
              name="apiKey"
              type="password"
              required={!preset.isOwnServer && !stored}
              autoComplete="new-password"
              className={FIELD}
            />
          </Field>
          <div key={presetId} className="col-span-full grid gap-4">
            <Field
              name="Address"
              hint={preset.isOwnServer ? "As Parley's server reaches it." : undefined}
            >
              <input
                name="baseUrl"
                inputMode="url"
                autoCapitalize="off"
                required
                defaultValue={provider?.baseUrl ?? preset.baseUrl}
                placeholder={preset.example}
                className={FIELD}
              />
            </Field>
            {preset.namedModels && (
              <Field
                name={preset.namedModels}
                hint={
                  preset.isOwnServer
                    ? "Only if it lists none. Commas between them."
                    : "Commas between them."
                }
              >
                <input
                  name="modelIds"
                  defaultValue={stored?.modelIds.join(", ")}
                  spellCheck={false}
                  className={FIELD}
                />
              </Field>
            )}
          </div>
        </div>
        {failure && <Notice>{failure}</Notice>}
        <div className="flex flex-wrap items-center gap-2">
          <Button type="submit" look="primary" aria-disabled={isBusy}>
            {stored ? "Save" : "Connect"}
          </Button>
          <Button type="submit" name="test" value="yes" aria-disabled={isBusy}>
            Test connection
          </Button>
          <p role="status" className="flex items-center gap-1.5 px-1 text-accent text-sm">
            {isBusy && <Spinner />}
            {found === null && (
              <span className="text-muted">
                It has no list of models, so nothing could be checked.
              </span>
            )}
            {typeof found === "number" && (
              <>
                <CircleCheck size={16} /> It answers, with {counted(found, "chat model")}.
              </>
            )}
          </p>
        </div>
      </Controls>
    </form>
  );
}
