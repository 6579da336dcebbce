import { unwrap } from "@/platform/api-client";
import { Dialog } from "@/ui/dialog";
import { FIELD, Field } from "@/ui/field";
import { RequestForm, textIn } from "@/ui/request-form";
import { updateChatAction } from "./actions";
import { MAX_TITLE_LENGTH } from "./summary";

interface Props {
  id: string;
  title: string | undefined;
  open: boolean;
  onRenamed(): void;
  onClose(): void;
}

export function RenameDialog({ id, title, open, onRenamed, onClose }: Props) {
  async function rename(form: FormData): Promise<void> {
    await unwrap(updateChatAction({ id, title: textIn(form, "title") }));
    onRenamed();
    onClose();
  }
  return (
    <Dialog open={open} title="Rename this chat" onClose={onClose}>
      <RequestForm action="Rename" request={rename}>
        <Field name="Title">
          <input
            name="title"
            required
            autoFocus
            dir="auto"
            maxLength={MAX_TITLE_LENGTH}
            defaultValue={title}
            className={FIELD}
          />
        </Field>
      </RequestForm>
    </Dialog>
  );
}
