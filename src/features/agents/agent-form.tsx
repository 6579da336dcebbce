import { type SubmitEvent, useState } from "react";
import { useModels } from "@/features/models/models-provider";
import type { ToolSummary } from "@/features/tools/offer";
import { refuse } from "@/platform/errors";
import { Button } from "@/ui/button";
import { Check, FIELD, Field } from "@/ui/field";
import { ignoreComposingEnter } from "@/ui/keyboard";
import { Notice } from "@/ui/notice";
import { useRequest } from "@/ui/use-request";
import { type AgentDesign, MAX_STEPS } from "./agent";

export type AgentDraft = AgentDesign & { shared: boolean };

/** A draft whose schema may not be JSON yet. */
export type Typed = Omit<AgentDraft, "outputSchema"> & { schemaText: string };

interface Props {
  initial: Typed;
  tools: ToolSummary[];
  onType(typed: Typed): void;
  onSave(draft: AgentDraft): Promise<unknown>;
  onCancel(): void;
}

function parseSchema(text: string): AgentDesign["outputSchema"] {
  try {
    return text.trim() ? JSON.parse(text) : null;
  } catch {
    throw refuse("invalid_request", "The answer's schema is not valid JSON.");
  }
}

function typedIn(element: HTMLFormElement): Typed {
  const form = new FormData(element);
  const text = (name: string) => String(form.get(name) ?? "");
  const toolChoice = text("toolChoice");
  return {
    name: text("name"),
    instructions: text("instructions"),
    model: text("model") || null,
    tools: form.has("allTools") ? null : form.getAll("tools").map(String),
    maxSteps: Number(text("maxSteps")),
    toolChoice: toolChoice === "required" || toolChoice === "none" ? toolChoice : "auto",
    starters: text("starters")
      .split("\n")
      .filter((line) => line.trim()),
    schemaText: text("outputSchema"),
    shared: form.has("shared"),
  };
}

export function AgentForm({ initial, tools, onType, onSave, onCancel }: Props) {
  const { models } = useModels();
  const { run, isBusy, failure } = useRequest();
  const [hasAllTools, setAllTools] = useState(initial.tools === null);
  // What is not on offer today stays with the agent unless it is taken off.
  const toolNames = [...new Set([...tools.map(({ name }) => name), ...(initial.tools ?? [])])];
  const isModelGone = initial.model && !models.some(({ id }) => id === initial.model);

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const { schemaText, ...draft } = typedIn(event.currentTarget);
    if (!isBusy) void run(async () => onSave({ ...draft, outputSchema: parseSchema(schemaText) }));
  }

  return (
    <form
      aria-label="Agent"
      onChange={(event) => onType(typedIn(event.currentTarget))}
      onSubmit={submit}
      onKeyDown={ignoreComposingEnter}
      className="space-y-5 text-sm"
    >
      <Field name="Name">
        <input
          name="name"
          required
          // biome-ignore lint/a11y/noAutofocus: the form has just replaced the list
          autoFocus
          dir="auto"
          maxLength={60}
          defaultValue={initial.name}
          className={FIELD}
        />
      </Field>
      <Field name="Instructions">
        <textarea
          name="instructions"
          required
          dir="auto"
          rows={6}
          defaultValue={initial.instructions}
          placeholder="Who it is, what it does, and how it answers"
          className={FIELD}
        />
      </Field>
      <div className="grid gap-5 sm:grid-cols-[2fr_2fr_1fr] sm:gap-3">
        <Field name="Model">
          <select name="model" defaultValue={initial.model ?? ""} className={FIELD}>
            <option value="">The user's choice</option>
            {isModelGone && (
              <option value={initial.model ?? ""}>{initial.model} (not offered)</option>
            )}
            {models.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </select>
        </Field>
        <Field name="Tool choice">
          <select name="toolChoice" defaultValue={initial.toolChoice} className={FIELD}>
            <option value="auto">When it needs one</option>
            <option value="required">Always begin with one</option>
            <option value="none">Never</option>
          </select>
        </Field>
        <Field name="Step limit">
          <input
            name="maxSteps"
            type="number"
            required
            min={1}
            max={MAX_STEPS}
            defaultValue={initial.maxSteps}
            className={FIELD}
          />
        </Field>
      </div>
      <fieldset>
        <legend className="mb-1 font-medium">Tools</legend>
        <Check
          name="allTools"
          checked={hasAllTools}
          onChange={(event) => setAllTools(event.target.checked)}
        >
          Every tool, also those added later
        </Check>
        <div hidden={hasAllTools} className="grid grid-cols-2 gap-x-3 sm:grid-cols-3">
          {toolNames.map((name) => (
            <Check
              key={name}
              name="tools"
              value={name}
              defaultChecked={initial.tools?.includes(name)}
            >
              {name}
              {!tools.some((tool) => tool.name === name) && " (not offered)"}
            </Check>
          ))}
        </div>
      </fieldset>
      <Field name="Starters" hint="Up to six, one on each line.">
        <textarea
          name="starters"
          dir="auto"
          rows={3}
          defaultValue={initial.starters.join("\n")}
          className={FIELD}
        />
      </Field>
      <Field
        name="Answer's schema"
        hint="Optional. A JSON Schema that every final answer must meet."
      >
        <textarea
          name="outputSchema"
          rows={4}
          spellCheck={false}
          defaultValue={initial.schemaText}
          className={`${FIELD} font-mono`}
        />
      </Field>
      <Check name="shared" defaultChecked={initial.shared}>
        Share with the team. They can read its instructions; it acts with their rights, never yours.
      </Check>
      {failure && <Notice>{failure}</Notice>}
      <div className="flex justify-end gap-2">
        <Button onClick={onCancel}>Cancel</Button>
        <Button type="submit" look="primary" aria-disabled={isBusy}>
          Save agent
        </Button>
      </div>
    </form>
  );
}
