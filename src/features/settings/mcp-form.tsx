import type { SubmitEvent } from "react";
import { addMcpServerAction } from "@/features/tools/actions";
import { unwrap } from "@/platform/api-client";
import { refuse } from "@/platform/errors";
import { Button } from "@/ui/button";
import { Check, FIELD, Field } from "@/ui/field";
import { ignoreComposingEnter } from "@/ui/keyboard";
import { Notice } from "@/ui/notice";
import { useTask } from "@/ui/use-task";

function headersIn(text: string): Record<string, string> {
  const lines = text.split("\n").filter((line) => line.trim());
  return Object.fromEntries(
    lines.map((line) => {
      const [, name, value = ""] = /^\s*([\w-]+):\s*(.*?)\s*$/.exec(line) ?? [];
      if (!name) throw refuse("invalid_request", "Write each header as Name: value.");
      return [name, value];
    }),
  );
}

export function McpForm({ onAdded }: { onAdded(): Promise<unknown> }) {
  const { run, isBusy, failure } = useTask();

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const text = (name: string) => String(form.get(name)).trim();
    const add = async () => {
      await unwrap(
        addMcpServerAction({
          name: text("name"),
          url: text("url"),
          headers: headersIn(text("headers")),
          asksFirst: form.has("asksFirst"),
        }),
      );
      await onAdded();
    };
    if (!isBusy) void run(add);
  }

  return (
    <form onSubmit={submit} onKeyDown={ignoreComposingEnter} className="space-y-4">
      <Field name="Name" hint="The start of its tools' names.">
        <input name="name" required maxLength={24} autoComplete="off" className={FIELD} />
      </Field>
      <Field name="Address" hint="Streamable HTTP.">
        <input
          name="url"
          type="url"
          required
          placeholder="https://example.com/mcp"
          className={FIELD}
        />
      </Field>
      <Field name="Headers" hint="One on each line. Stored encrypted.">
        <textarea
          name="headers"
          rows={2}
          spellCheck={false}
          autoComplete="off"
          placeholder="Authorization: Bearer …"
          className={`${FIELD} font-mono`}
        />
      </Field>
      <Check name="asksFirst" defaultChecked>
        Ask the user before each call
      </Check>
      {failure && <Notice>{failure}</Notice>}
      <Button type="submit" look="primary" aria-disabled={isBusy} className="w-full">
        Add server
      </Button>
    </form>
  );
}
