import { clsx } from "clsx";
import { Ellipsis, MessageSquare, Search, X } from "lucide-react";
import { useRouter } from "next/navigation";
import { type KeyboardEvent, useEffect, useId, useLayoutEffect, useRef, useState } from "react";
import { useViewer } from "@/features/accounts/viewer-provider";
import { chatPath } from "@/features/chats/chat-path";
import { useHistory } from "@/features/chats/history-provider";
import { Highlighted } from "@/features/chats/search/highlighted";
import { useSearch } from "@/features/chats/search/use-search";
import type { ListedChat } from "@/features/chats/summary";
import { dayIn } from "@/platform/time-zone";
import { IconButton } from "@/ui/button";
import { isComposing } from "@/ui/keyboard";
import { Keys } from "@/ui/keys";
import { Spinner } from "@/ui/spinner";
import { useShell } from "./shell-controls";
import { type Command, useCommands } from "./use-commands";

const RECENT_CHATS = 4;

interface Option extends Command {
  chat?: ListedChat;
  staysOpen?: boolean;
}

/** The browser's own dialog, which is there at once: no key typed after Ctrl+K may land in the composer. */
export function Palette() {
  const { showOverlay } = useShell();
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    element?.querySelector("input")?.focus();
    // Closing is what gives the focus back.
    return () => element?.close();
  }, []);
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the key for a click on the backdrop is Escape
    <dialog
      ref={dialog}
      aria-label="Search and commands"
      onCancel={() => showOverlay(undefined)}
      onClick={({ target }) => target === dialog.current && showOverlay(undefined)}
      className="popup fixed inset-x-3 top-3 mx-auto max-h-[min(34rem,calc(var(--viewport-height,100dvh)-1.5rem))] w-auto max-w-xl flex-col text-ink backdrop:bg-scrim open:flex sm:top-[12dvh] sm:max-h-[min(34rem,80dvh)]"
    >
      <Finder />
    </dialog>
  );
}

function useOptions(query: string) {
  const router = useRouter();
  const search = useSearch(query);
  const { chats } = useHistory();
  const words = query.toLowerCase().split(/\s+/);
  const commands = useCommands().filter(({ label }) =>
    words.every((word) => ` ${label.toLowerCase()}`.includes(` ${word}`)),
  );
  const found = (query ? search.hits : chats.slice(0, RECENT_CHATS)).map((chat) => ({
    chat,
    label: chat.title,
    icon: MessageSquare,
    run: () => router.push(chatPath(chat.id, chat.messageId, query)),
  }));
  const more =
    query && search.loadMore
      ? [{ label: "More results", icon: Ellipsis, staysOpen: true, run: search.loadMore }]
      : [];
  // A word such as "chat" names many commands, and is more likely meant as a search.
  const options: Option[] =
    query && commands.length <= 3 && !commands.some(({ changesChat }) => changesChat)
      ? [...commands, ...found, ...more]
      : [...found, ...more, ...commands];
  return { ...search, options };
}

function Finder() {
  const { showOverlay } = useShell();
  const listId = useId();
  const [typed, setTyped] = useState("");
  const [place, setPlace] = useState(0);
  /** Enter was pressed before the results had arrived. */
  const [isEager, setEager] = useState(false);
  const { options, isBehind, failure } = useOptions(typed.trim());
  const active = Math.min(place, options.length - 1);
  const activeId = `${listId}-${active}`;

  function choose(option: Option | undefined): void {
    if (option && !option.staysOpen) showOverlay(undefined);
    option?.run();
  }
  useEffect(() => {
    if (!isEager || isBehind) return;
    setEager(false);
    choose(options[active]);
  });

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1, Enter: 0 }[event.key];
    if (step === undefined || isComposing(event)) return;
    event.preventDefault();
    setEager(step === 0);
    const next = (active + step + options.length) % Math.max(1, options.length);
    setPlace(next);
    document.getElementById(`${listId}-${next}`)?.scrollIntoView({ block: "nearest" });
  }

  return (
    <>
      <div className="flex shrink-0 items-center gap-3 border-b ps-4 pe-2 text-muted">
        {isBehind ? <Spinner size={17} /> : <Search size={17} />}
        <input
          role="combobox"
          aria-label="Search chats and commands"
          aria-expanded={options.length > 0}
          aria-controls={listId}
          aria-activedescendant={options.length > 0 ? activeId : undefined}
          placeholder="Search chats and commands"
          autoComplete="off"
          dir="auto"
          maxLength={500}
          value={typed}
          onChange={(event) => {
            setTyped(event.target.value);
            setPlace(0);
          }}
          onKeyDown={onKeyDown}
          className="h-13 w-full text-base text-ink outline-none"
        />
        <IconButton icon={X} label="Close" onClick={() => showOverlay(undefined)} />
      </div>
      <div
        id={listId}
        role="listbox"
        aria-label="Results"
        hidden={options.length === 0}
        className="scroll-py-1.5 overflow-y-auto overscroll-contain p-1.5"
      >
        {options.map((option, index) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents: the field above takes the keys
          <div
            key={option.chat ? `${option.chat.id} ${index}` : option.label}
            id={`${listId}-${index}`}
            role="option"
            tabIndex={-1}
            aria-selected={index === active}
            onPointerMove={() => setPlace(index)}
            onPointerDown={(event) => event.preventDefault()}
            onClick={() => choose(option)}
            className={clsx(
              "popup-item items-start py-2 pointer-coarse:py-3",
              index === active && "bg-hover",
            )}
          >
            <OptionContent {...option} />
          </div>
        ))}
      </div>
      <p role="status" className="px-4 py-6 text-center text-muted text-sm empty:p-0">
        {failure ??
          (options.length === 0 &&
            (isBehind ? "Searching…" : "Nothing matches. Try fewer or shorter words."))}
      </p>
    </>
  );
}

function OptionContent({ icon: Icon, label, keys, chat }: Option) {
  const { timeZone } = useViewer();
  const day = chat && dayIn(timeZone, chat.updatedAt);
  return (
    <>
      <Icon size={16} className="mt-0.5 text-muted" />
      <div className="min-w-0 grow">
        <div className="flex items-baseline gap-3">
          <span dir="auto" className="grow truncate">
            <Highlighted text={label} at={chat?.highlights?.title} />
          </span>
          {chat && (
            <span className="shrink-0 text-muted text-xs">
              {chat.archived ? `Archived · ${day}` : day}
            </span>
          )}
        </div>
        {chat?.messageId && chat.snippet && (
          <p
            dir="auto"
            className="wrap-anywhere mt-0.5 line-clamp-2 text-[0.8125rem] text-muted leading-normal"
          >
            <Highlighted text={chat.snippet} at={chat.highlights?.snippet} />
          </p>
        )}
      </div>
      {keys && (
        <span aria-hidden className="pointer-coarse:hidden">
          <Keys of={keys} />
        </span>
      )}
    </>
  );
}
