export interface HelperCall {
  toolName: string;
  input: object;
}

const ABILITIES = `**A model must be connected** for real answers: the New chat page shows how.

Until then I can answer messages like these:

- What time is it?
- What is 18% of 240?
- Add a task: buy milk
- List my tasks
- What is the weather in Lisbon?`;

const GREETS = /^\W*((hi|hello|hey|help)\b\W*)?((what can you do|who are you)\W*)?$/i;

/** What to say when no rule fits. */
export function answerWithoutTools(question: string): string {
  return GREETS.test(question.slice(0, MAX_QUESTION_LENGTH))
    ? `Hello. I am Parley's offline helper, not an AI. ${ABILITIES}`
    : `I am Parley's offline helper, not an AI, so I cannot answer that. ${ABILITIES}`;
}

const WORDS_FOR_SIGNS: [RegExp, string][] = [
  [/\bplus\b/g, "+"],
  [/\bminus\b|−/g, "-"],
  [/\b(times|multiplied by)\b|×|(?<=\d ?)x(?= ?\d)/g, "*"],
  [/\bdivided by\b|÷/g, "/"],
  [/% of\b/g, "% *"],
  [/(?<=\d),(?=\d{3}\b)/g, ""],
];

const ASKS_THE_TIME =
  /(\bwhat('s| is)? (the )?(current )?(time|date|day)( is it| it is)?|\btoday's date|^(the )?(time|date))( right)?( now| today| here)?(,? please)?$/i;

const MAX_QUESTION_LENGTH = 300;

/** The tool call that answers a question, if one of the rules fits it. */
export function callFor(question: string): HelperCall | undefined {
  if (question.length > MAX_QUESTION_LENGTH) return undefined;
  const text = question.trim().replace(/[?.=\s]+$/, "");

  const title = /^(?:please )?(?:remind me to|(?:add|create) (?:a )?task(?: to|:)?) (.+)$/is.exec(
    text,
  )?.[1];
  if (title) return { toolName: "createTask", input: { title } };
  if (/^(list|show|what are)( me)?( all)? (my |your )?(open )?tasks$/i.test(text))
    return { toolName: "listTasks", input: {} };

  const place = /\b(?:weather|forecast)\b.*?\b(?:in|for|at) (.+?)(?: today| now| tomorrow)?$/i.exec(
    text,
  )?.[1];
  if (place) return { toolName: "getWeather", input: { place } };

  const expression = expressionIn(text);
  if (expression) return { toolName: "calculate", input: { expression } };

  if (ASKS_THE_TIME.test(text)) return { toolName: "getCurrentTime", input: {} };
  return undefined;
}

function expressionIn(text: string): string | undefined {
  const [, asked, rest = ""] =
    /^(?:please )?(?:(calculate|compute|convert)|what(?:'s| is)|how much is)?:? ?(.*)$/is.exec(
      text,
    ) ?? [];
  const expression = WORDS_FOR_SIGNS.reduce((sum, [word, sign]) => sum.replace(word, sign), rest);
  const isArithmetic =
    /^(?:[\d\s.()+\-*/^%!]|sqrt)+$/.test(expression) && /[\d)%] ?[-+*/^!]|sqrt/.test(expression);
  return /\d/.test(expression) && (asked || isArithmetic) ? expression : undefined;
}
