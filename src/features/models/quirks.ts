/**
 * The ways in which a model needs to be asked differently. One is known from its server's address,
 * from its listing, or from the error that it gave without it.
 */
export type Quirk =
  | "no-tools"
  | "no-images"
  /** Earlier reasoning must not be sent back. */
  | "no-reasoning-back"
  /** Every assistant message needs a `reasoning_content`, even an empty one. */
  | "always-reasoning-back"
  /** Every step that calls tools needs a thought signature, even one that another model took. */
  | "always-signature"
  | "max-completion-tokens"
  | "tools-need-no-effort"
  | `without-${Parameter}`
  /** Earlier replies go without provider data, and with their tool calls told in words. */
  | "plain-history"
  /** The same for the reply that is being written. */
  | "plain-reply"
  /** One of this chat's images is refused, so all go as notes. */
  | "plain-images";

/** What a request can do without. */
export const PARAMETERS = [
  "stream_options",
  "tool_choice",
  "max_tokens",
  "temperature",
  "top_p",
  "frequency_penalty",
  "presence_penalty",
  "reasoning_effort",
] as const;

type Parameter = (typeof PARAMETERS)[number];

export type Quirks = ReadonlySet<Quirk>;

const REFUSED =
  /not (supported|support|permitted|allowed)|unsupported|unknown|unrecognized|forbidden/i;

// A signature can be void because of the model that made it, or because older turns were left out.
const BAD_PROVIDER_DATA =
  /invalid .?signature|signature is not valid|reasoning details to be preserved|expected .?thinking|thinking.{0,60}cannot be modified|without its required|encrypted content/i;

/** What each refusal sounds like. The first that fits, and is not yet in force, is tried next. */
const REFUSALS: [Quirk, ...RegExp[]][] = [
  ["tools-need-no-effort", /tools with reasoning_effort are not supported/i],
  [
    "no-tools",
    /does not support (tools|function calling)|tool choice requires --|tools param requires|that support tool use|tool calling.? is not supported|tools with reasoning_effort are not supported/i,
  ],
  [
    "no-images",
    /image_url is only supported|support image input|image input is not supported|required for image input|not a multimodal model|unknown variant .?image_url|does not support (images|vision)/i,
  ],
  [
    "always-reasoning-back",
    /reasoning_content.{0,60}must be passed back|missing .?reasoning_content/i,
  ],
  ["always-signature", /missing a thought_signature/i],
  ["plain-history", BAD_PROVIDER_DATA],
  ["plain-reply", BAD_PROVIDER_DATA],
  ["max-completion-tokens", /use .?max_completion_tokens/i],
  ...PARAMETERS.map((name): [Quirk, ...RegExp[]] => [
    `without-${name}`,
    REFUSED,
    new RegExp(`\\b${name}\\b`),
  ]),
  ["no-reasoning-back", REFUSED, /\breasoning_(content|details)\b|\breasoning['"`\n]/],
  ["plain-images", /\bimage/i],
];

/** The quirk that would get past this error, if there is one left to try. */
export function quirkFor(errorText: string, inForce: Quirks): Quirk | undefined {
  return REFUSALS.find(
    ([quirk, ...signs]) => !inForce.has(quirk) && signs.every((sign) => sign.test(errorText)),
  )?.[0];
}

/** Whether it says something about the model, and not only about one chat. */
export function isLasting(quirk: Quirk): boolean {
  return !quirk.startsWith("plain-");
}
