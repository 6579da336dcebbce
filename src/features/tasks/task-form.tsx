import { type SubmitEvent, useState } from "react";
import { Button } from "@/ui/button";
import { FIELD } from "@/ui/field";
import { ignoreComposingEnter } from "@/ui/keyboard";
import { Notice } from "@/ui/notice";
import { useRequest } from "@/ui/use-request";

interface TaskFields {
  title: string;
  /** A date, perhaps with a time on the user's clocks; or empty. */
  due: string;
}

interface Props {
  initial?: TaskFields;
  onSave(fields: TaskFields): Promise<unknown>;
  onCancel?(): void;
}

const EMPTY = { title: "", due: "" };

export function TaskForm({ initial, onSave, onCancel }: Props) {
  const [fields, setFields] = useState(initial ?? EMPTY);
  const { run, isBusy, failure } = useRequest();
  const [date = "", time = ""] = fields.due.split("T");
  const setDue = (date: string, time: string) =>
    setFields({ ...fields, due: time ? `${date}T${time}` : date });

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (!isBusy && (await run(() => onSave(fields)))) setFields(EMPTY);
  }

  return (
    <form onSubmit={submit} onKeyDown={ignoreComposingEnter} className="space-y-2">
      <div className="flex flex-wrap gap-2">
        <input
          aria-label={initial ? "Task" : "New task"}
          placeholder="Add a task"
          required
          // biome-ignore lint/a11y/noAutofocus: it has just replaced the button that asked for it
          autoFocus={Boolean(initial)}
          dir="auto"
          maxLength={300}
          value={fields.title}
          onChange={(event) => setFields({ ...fields, title: event.target.value })}
          className={`${FIELD} grow-[9] basis-64`}
        />
        <div className="flex min-w-0 grow items-center gap-2 ps-1 text-sm">
          <span className="text-muted">Due</span>
          <input
            type="date"
            aria-label="Due date"
            required={time !== ""}
            value={date}
            onChange={({ target }) => setDue(target.value, time)}
            className={`${FIELD} grow`}
          />
          <input
            type="time"
            aria-label="Due time"
            value={time}
            onChange={({ target }) => setDue(date, target.value)}
            className={FIELD}
          />
        </div>
        {onCancel && <Button onClick={onCancel}>Cancel</Button>}
        <Button type="submit" look="primary">
          {initial ? "Save" : "Add"}
        </Button>
      </div>
      {failure && <Notice>{failure}</Notice>}
    </form>
  );
}
