import {
  createCssVariablesTheme,
  createHighlighterCoreSync,
  type GrammarState,
  type ThemedToken,
} from "shiki/core";
import { createJavaScriptRegexEngine } from "shiki/engine/javascript";
import { findGrammar } from "./grammars";
import type { Answer, Request, Token } from "./protocol";

const MAX_LINE_LENGTH = 2000;
// The first line also pays for compiling the grammar, which on a slow device outlasts Shiki's 500 ms.
const LINE_LIMIT_MS = 5000;

const theme = createCssVariablesTheme();
// The JavaScript engine needs no WebAssembly, which the content security policy would have to allow.
const highlighter = createHighlighterCoreSync({
  themes: [theme],
  langs: [],
  engine: createJavaScriptRegexEngine({ forgiving: true }),
});

/** Where the grammar stood after each block's last whole line, so that no line is read twice. */
const states = new Map<number, GrammarState | undefined>();

async function highlight(
  block: number,
  language: string,
  code: string,
): Promise<Token[][] | undefined> {
  const grammar = findGrammar(language);
  if (!grammar) return undefined;
  if (!highlighter.getLoadedLanguages().includes(grammar.name))
    await highlighter.loadLanguage(grammar.load);

  const tokenise = (text: string) =>
    highlighter.codeToTokensBase(text, {
      lang: grammar.name,
      theme,
      grammarState: states.get(block),
      tokenizeMaxLineLength: MAX_LINE_LENGTH,
      tokenizeTimeLimit: LINE_LIMIT_MS,
    });
  const lastBreak = code.lastIndexOf("\n");
  const whole = lastBreak < 0 ? [] : tokenise(code.slice(0, lastBreak));
  if (lastBreak >= 0)
    states.set(block, highlighter.getLastGrammarState(whole) ?? states.get(block));
  return [
    ...whole.map((line) => [...toTokens(line), { text: "\n" }]),
    ...tokenise(code.slice(lastBreak + 1)).map(toTokens),
  ];
}

function toTokens(line: ThemedToken[]): Token[] {
  return line.map(({ content, color }) => ({ text: content, color }));
}

addEventListener("message", async ({ data: request }: MessageEvent<Request>) => {
  if (request.type === "forget") {
    states.delete(request.block);
    return;
  }
  const lines = await highlight(request.block, request.language, request.code).catch(
    () => undefined,
  );
  postMessage({ block: request.block, lines } satisfies Answer);
});
