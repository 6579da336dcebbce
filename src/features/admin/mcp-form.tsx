import { addMcpServerAction } from "@/features/tools/actions";
import { unwrap } from "@/platform/api-client";
import { refuse } from "@/platform/errors";
import { Check, FIELD, Field } from "@/ui/field";
import { RequestForm, textIn } from "@/ui/request-form";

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
  async function add(form: FormData): Promise<void> {
    await unwrap(
      addMcpServerAction({
        name: textIn(form, "name"),
        url: textIn(form, "url"),
        headers: headersIn(textIn(form, "headers")),
        asksFirst: form.has("asksFirst"),
      }),
    );
    await onAdded();
  }

  return (
    <RequestForm action="Add server" request={add}>
      <Field name="Name" hint="The start of its tools' names.">
        <input name="name" required maxLength={24} autoComplete="off" className={FIELD} />
      </Field>
      <Field name="Address" hint="Streamable HTTP.">
        <input
          name="url"
          inputMode="url"
          autoCapitalize="off"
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
    </RequestForm>
  );
}
