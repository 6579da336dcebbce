import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { HighlightStyle, LanguageDescription, syntaxHighlighting } from "@codemirror/language";
import { languages } from "@codemirror/language-data";
import { EditorState, StateEffect, Transaction } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { useEffect, useEffectEvent, useRef } from "react";
import { spliceBetween } from "@/features/documents/splice";

const colours = HighlightStyle.define([
  { tag: [tags.keyword, tags.tagName], color: "var(--shiki-token-keyword)" },
  { tag: [tags.string, tags.regexp, tags.monospace], color: "var(--shiki-token-string)" },
  {
    tag: [tags.number, tags.bool, tags.atom, tags.attributeName],
    color: "var(--shiki-token-constant)",
  },
  { tag: [tags.function(tags.variableName), tags.typeName], color: "var(--shiki-token-function)" },
  { tag: [tags.comment, tags.processingInstruction], color: "var(--color-muted)" },
  { tag: [tags.heading, tags.strong], fontWeight: "600" },
]);

const theme = EditorView.theme({
  "&": { height: "100%" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "inherit", lineHeight: "1.65" },
  ".cm-content": { padding: "1rem 0", caretColor: "var(--color-ink)" },
  ".cm-line": { padding: "0 1rem" },
  ".cm-gutters": {
    background: "none",
    border: "none",
    color: "var(--color-muted)",
    paddingLeft: "0.5rem",
  },
});

interface Props {
  text: string;
  /** None for prose. */
  language?: string | null;
  /** The place in the text to scroll to at first. */
  startAt?: number;
  /** Without it, the text cannot be changed. */
  onType?(text: string): void;
  onSave?(): void;
}

/** It draws only the lines in view, so it also serves to read a very long text. */
export function Editor({ text, language, startAt, onType, onSave }: Props) {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  const isCode = Boolean(language) && language !== "markdown";
  const typed = useEffectEvent((now: string) => onType?.(now));
  const save = useEffectEvent(() => void onSave?.());

  const create = useEffectEvent((): EditorView => {
    const extensions = [
      theme,
      syntaxHighlighting(colours),
      isCode ? lineNumbers() : [],
      history(),
      keymap.of([{ key: "Mod-s", run: () => save() ?? true }, ...defaultKeymap, ...historyKeymap]),
      EditorView.lineWrapping,
      EditorState.readOnly.of(!onType),
      EditorView.cspNonce.of(document.querySelector<HTMLElement>("script[nonce]")?.nonce ?? ""),
      EditorView.contentAttributes.of({ "aria-label": "Document text", tabindex: "0" }),
      EditorView.domEventHandlers({ blur: () => save() }),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        if (docChanged && !transactions.some((each) => each.annotation(Transaction.remote)))
          typed(state.doc.toString());
      }),
    ];
    const scrollTo = startAt
      ? EditorView.scrollIntoView(startAt, { y: "start", yMargin: 16 })
      : undefined;
    return new EditorView({ doc: text, extensions, scrollTo, parent: parent.current ?? undefined });
  });
  useEffect(() => {
    const created = create();
    view.current = created;
    const grammar =
      language &&
      (LanguageDescription.matchLanguageName(languages, language, false) ??
        LanguageDescription.matchFilename(languages, `a.${language}`));
    // Without its colours, the text is still all there.
    if (grammar)
      grammar.load().then(
        (support) => created.dispatch({ effects: StateEffect.appendConfig.of(support) }),
        () => {},
      );
    return () => created.destroy();
  }, [language]);

  useEffect(() => {
    const shown = view.current?.state.doc.toString();
    if (shown === undefined || shown === text) return;
    const { start: from, end: to, text: insert } = spliceBetween(shown, text);
    view.current?.dispatch({
      changes: { from, to, insert },
      annotations: [Transaction.remote.of(true), Transaction.addToHistory.of(false)],
    });
  }, [text]);

  return (
    <div
      ref={parent}
      className={`code-colours h-full text-base ${isCode ? "font-mono pointer-fine:text-[0.8125rem]" : "pointer-fine:text-[0.9375rem]"}`}
    />
  );
}
