const ERRORS = {
  invalid_request: { status: 400, title: "Invalid request" },
  unknown_model: { status: 400, title: "Unknown model" },
  unauthenticated: { status: 401, title: "Not signed in" },
  not_admitted: { status: 403, title: "Not admitted" },
  suspended: { status: 403, title: "Suspended" },
  read_only: { status: 403, title: "Read-only" },
  not_admin: { status: 403, title: "Only for admins" },
  cross_origin: { status: 403, title: "Request from another origin" },
  not_found: { status: 404, title: "Not found" },
  reply_running: { status: 409, title: "A reply is running" },
  cannot_continue: { status: 409, title: "Nothing to continue" },
  changed: { status: 409, title: "Changed meanwhile" },
  last_admin: { status: 409, title: "The last admin" },
  too_large: { status: 413, title: "Too large" },
  unusable: { status: 422, title: "Cannot be used" },
  rate_limited: { status: 429, title: "Too many messages" },
  over_budget: { status: 429, title: "Budget used up" },
  too_many_replies: { status: 429, title: "Too many replies at once" },
  too_many_imports: { status: 429, title: "Too many imports at once" },
  too_many_files: { status: 429, title: "Too many unsent files" },
  internal: { status: 500, title: "Internal error" },
  unavailable: { status: 503, title: "Unavailable" },
} as const;

export const ERROR_CODES = Object.keys(ERRORS);

export type ErrorCode = keyof typeof ERRORS;

/** A JSON:API error object. `detail` is a sentence that the UI can show as it is. */
export interface ApiError {
  status: string;
  code: ErrorCode;
  title: string;
  detail: string;
  source?: { pointer: string };
}

export type Result<T> = { value: T; errors?: never } | { errors: [ApiError, ...ApiError[]] };

export function apiError(code: ErrorCode, detail: string, pointer?: string): ApiError {
  const { status, title } = ERRORS[code];
  return { status: String(status), code, title, detail, ...(pointer && { source: { pointer } }) };
}

/** A request that Parley turns down on purpose. Anything else that is thrown is a fault. */
export class Refusal extends Error {
  readonly errors: [ApiError, ...ApiError[]];
  readonly headers: Record<string, string>;

  constructor(errors: [ApiError, ...ApiError[]], headers: Record<string, string> = {}) {
    super(errors[0].detail);
    this.name = "Refusal";
    this.errors = errors;
    this.headers = headers;
  }
}

export function refuse(
  code: ErrorCode,
  detail: string,
  { pointer, headers }: { pointer?: string; headers?: Record<string, string> } = {},
): Refusal {
  return new Refusal([apiError(code, detail, pointer)], headers);
}

/** The answer for a missing id and for a stranger's alike, so that neither gives the other away. */
export function notFound(thing: string, pointer = "/id"): Refusal {
  return refuse("not_found", `There is no such ${thing}.`, { pointer });
}

/** Why a file or an input cannot be worked on, in a sentence for whoever gave it. */
export function unusable(reason: string): Refusal {
  return refuse("unusable", reason);
}
