import { clsx } from "clsx";
import { Pencil, Split } from "lucide-react";
import { memo, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { type Message, textOf } from "@/features/chats/message";
import { type FilePart, fileIdIn, filePartsOf } from "@/features/files/file";
import { RemovableFiles } from "@/features/files/file-chips";
import { IconButton } from "@/ui/button";
import { CopyButton } from "@/ui/copy-button";
import { BranchSwitcher } from "./branch-switcher";
import { QuestionBubble } from "./question-bubble";
import { QuestionEditor } from "./question-editor";
import { useThreadActions } from "./thread-actions";

export interface Edit {
  messageId: string;
  text: string;
}

interface Props {
  message: Message;
  /** The text being typed, while this question is edited. The thread keeps it, as it outlives this. */
  editText: string | undefined;
  onEdit(edit: Edit | undefined): void;
}

export const Question = memo(function Question({ message, editText, onEdit }: Props) {
  const { isBusy, edit, fork } = useThreadActions();
  const editButton = useRef<HTMLButtonElement>(null);
  const [removed, setRemoved] = useState<FilePart[]>([]);
  const files = filePartsOf(message.parts).filter(
    (file) => fileIdIn(file.url) && !removed.includes(file),
  );
  const type = (text: string) => onEdit({ messageId: message.id, text });

  async function send(text: string): Promise<void> {
    onEdit(undefined);
    if (!(await edit(message, { text, files }))) type(text);
  }

  return (
    <article
      aria-label="You"
      data-message={message.id}
      className="group -mb-2 flex flex-col gap-0.5 print:my-2"
    >
      {editText === undefined ? (
        <QuestionBubble message={message} />
      ) : (
        <QuestionEditor
          text={editText}
          isBusy={isBusy}
          canSend={!isBusy && (editText.trim() !== "" || files.length > 0)}
          onType={type}
          onSend={() => send(editText)}
          onCancel={() => {
            // The button must be back before it can take the focus.
            flushSync(() => onEdit(undefined));
            setRemoved([]);
            editButton.current?.focus();
          }}
        >
          <RemovableFiles files={files} onRemove={(file) => setRemoved([...removed, file])} />
        </QuestionEditor>
      )}
      <div className="flex justify-end print:hidden">
        <div className={clsx("on-demand flex", editText !== undefined && "invisible")}>
          <CopyButton text={textOf(message)} label="Copy question" />
          <IconButton
            ref={editButton}
            icon={Pencil}
            label="Edit question"
            onClick={() => type(textOf(message))}
          />
          <IconButton icon={Split} label="Fork from here" onClick={() => fork(message.id)} />
        </div>
        <BranchSwitcher message={message} />
      </div>
    </article>
  );
});
