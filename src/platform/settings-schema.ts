import { z } from "zod";

const text = z.string().optional();

const list = z
  .string()
  .default("")
  .transform((value) => value.split(",").flatMap((item) => item.trim() || []));

function wholeNumber(fallback: number, max: number) {
  const mend = `must be a whole number from 1 to ${max}`;
  return z
    .string()
    .regex(/^\d+$/, mend)
    .transform(Number)
    .refine((value) => value >= 1 && value <= max, mend)
    .default(fallback);
}

function webAddress(example: string) {
  return z
    .string()
    .refine((value) => /^https?:\/\//i.test(value) && URL.canParse(value), {
      error: `must be a full address such as ${example}`,
      abort: true,
    })
    .refine((value) => !new URL(value).username, "must not hold a user name or password")
    .transform((value) => value.replace(/\/+$/, ""));
}

function serviceAt(usual: string) {
  return webAddress(usual).default(usual);
}

function githubNames({ wildcard }: { wildcard: boolean }) {
  const isName = (name: string) => /^[\w-]+$/.test(name) || (wildcard && name === "*");
  return list
    .transform((names) => names.map((name) => name.replace(/^@/, "").toLowerCase()))
    .refine(
      (names) => names.every(isName),
      "must be GitHub names separated by commas, such as octocat,hubot",
    );
}

// A key travels in a header, where anything else would fail on every request.
const key = z
  .string()
  .regex(/^[!-~]+$/, "must not hold spaces or unusual characters; copy it again")
  .refine(
    (value) => !/\.\.\.$|^["']|^\$\{/.test(value),
    "must be the key itself, not a placeholder, a variable or an unclosed quote",
  )
  .optional();

const fields = z.object({
  PORT: wholeNumber(3000, 65_535),
  HOST: z.string().default("127.0.0.1"),
  DATA_DIR: z.string().default("./data"),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, "must look like postgres://user:password@host:5432/database")
    .optional(),
  LOG_LEVEL: z
    .enum(["debug", "info", "warn", "error"], "must be debug, info, warn or error")
    .optional(),

  AUTH_URL: webAddress("https://chat.example.com")
    .refine(
      (value) => new URL(value).pathname === "/",
      "must be an origin with no path, such as https://chat.example.com",
    )
    .transform((value) => new URL(value).origin)
    .optional(),
  AUTH_SECRET: text,
  AUTH_GITHUB_ID: key,
  AUTH_GITHUB_SECRET: key,
  AUTH_GITHUB_ENTERPRISE_URL: webAddress("https://github.example.com").optional(),
  ADMIN_USERS: githubNames({ wildcard: false }),
  ALLOWED_USERS: githubNames({ wildcard: true }),
  ALLOWED_ORGS: githubNames({ wildcard: false }),

  OPENAI_API_KEY: key,
  OPENAI_BASE_URL: webAddress("http://localhost:11434/v1").optional(),
  ANTHROPIC_API_KEY: key,
  ANTHROPIC_BASE_URL: webAddress("https://api.anthropic.com/v1").optional(),
  GOOGLE_GENERATIVE_AI_API_KEY: key,
  GOOGLE_GENERATIVE_AI_BASE_URL: webAddress(
    "https://generativelanguage.googleapis.com/v1beta",
  ).optional(),
  OPENROUTER_API_KEY: key,
  OPENROUTER_BASE_URL: webAddress("https://openrouter.ai/api/v1").optional(),
  AI_GATEWAY_API_KEY: key,
  AI_GATEWAY_BASE_URL: webAddress("https://ai-gateway.vercel.sh/v1").optional(),
  DEFAULT_MODEL: text,
  ALLOWED_MODELS: list,
  UTILITY_MODEL: text,
  FALLBACK_MODELS: list,
  MODEL_WINDOW_TOKENS: wholeNumber(128_000, 100_000_000),
  MODEL_IDLE_SECONDS: wholeNumber(300, 86_400),

  RATE_LIMIT_PER_MINUTE: wholeNumber(30, 1_000_000_000),
  MAX_LIVE_REPLIES: wholeNumber(5, 1_000_000_000),

  OPEN_METEO_URL: serviceAt("https://api.open-meteo.com"),
  OPEN_METEO_GEOCODING_URL: serviceAt("https://geocoding-api.open-meteo.com"),
  OPEN_METEO_API_KEY: key,
  SEARXNG_URL: webAddress("http://localhost:8080").optional(),
  BRAVE_API_KEY: key,
  BRAVE_URL: serviceAt("https://api.search.brave.com"),
  TAVILY_API_KEY: key,
  TAVILY_URL: serviceAt("https://api.tavily.com"),
  SERPER_API_KEY: key,
  SERPER_URL: serviceAt("https://google.serper.dev"),
  WIKIPEDIA_URL: serviceAt("https://en.wikipedia.org"),
  READ_URL_ALLOWED_HOSTS: list.refine(
    (hosts) => hosts.every((host) => /^([\w.-]+|\[[\da-f:]+\])(:\d+)?$/i.test(host)),
    "must be hosts separated by commas, such as wiki.internal,localhost:8080",
  ),
  YAHOO_FINANCE_URL: serviceAt("https://query2.finance.yahoo.com"),
  FINNHUB_API_KEY: key,
  FINNHUB_URL: serviceAt("https://finnhub.io"),
  SMTP_URL: z
    .string()
    .refine(
      (value) => /^smtps?:\/\//.test(value) && URL.canParse(value),
      "must look like smtp://user:password@host:587",
    )
    .optional(),
  SMTP_FROM: z
    .string()
    .regex(/^.+@.+$/, "must be an e-mail address")
    .optional(),
  MCP_CONFIG_FILE: text,

  OTEL_EXPORTER_OTLP_ENDPOINT: webAddress("http://localhost:4318").optional(),
  OTEL_SERVICE_NAME: z.string().default("parley"),
  VERCEL: text,
});

type Fields = z.output<typeof fields>;

/** Each setting on the left is of no use without the one on the right. */
const NEEDS: [keyof Fields, keyof Fields][] = [
  ["AUTH_GITHUB_ID", "AUTH_GITHUB_SECRET"],
  ["AUTH_GITHUB_SECRET", "AUTH_GITHUB_ID"],
  ["AUTH_GITHUB_ENTERPRISE_URL", "AUTH_GITHUB_ID"],
  ["SMTP_FROM", "SMTP_URL"],
  // Not ANTHROPIC_BASE_URL, which a shell may hold for other tools' sake.
  ["GOOGLE_GENERATIVE_AI_BASE_URL", "GOOGLE_GENERATIVE_AI_API_KEY"],
  ["OPENROUTER_BASE_URL", "OPENROUTER_API_KEY"],
  ["AI_GATEWAY_BASE_URL", "AI_GATEWAY_API_KEY"],
];

export const SETTING_NAMES = Object.keys(fields.shape);

export type Settings = Fields & { AUTH_URL: string };

/** Its message is one line that names the setting and the mend, and never holds the value. */
export class SettingError extends Error {}

export function parseSettings(environment: Record<string, string | undefined>): Settings {
  const given = SETTING_NAMES.map((name) => [name, environment[name]?.trim() || undefined]);
  const parsed = fields.safeParse(Object.fromEntries(given));
  if (!parsed.success) {
    const [issue] = parsed.error.issues;
    throw new SettingError(`${String(issue?.path[0])} ${issue?.message}.`);
  }

  const values = parsed.data;
  for (const [name, needed] of NEEDS) {
    if (values[name] && !values[needed]) {
      throw new SettingError(`${name} is set but ${needed} is not. Set both, or neither.`);
    }
  }
  return {
    ...values,
    AUTH_URL: values.AUTH_URL ?? new URL(`http://localhost:${values.PORT}`).origin,
  };
}
