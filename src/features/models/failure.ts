import { APICallError } from "@ai-sdk/provider";
import type { Provider } from "./provider";

/** Why a reply has no answer, in words that name the cause and the next step. */
export interface Failure {
  code: string;
  message: string;
}

/** The model sent nothing for `MODEL_IDLE_SECONDS`. */
export class SilenceError extends Error {
  override name = "SilenceError";
}

export function describeFailure(error: unknown, { name, keySetting }: Provider): Failure {
  const status = APICallError.isInstance(error) ? (error.statusCode ?? 0) : 0;
  if (error instanceof Error && error.name === "SilenceError") {
    return { code: "silence", message: `${name} went silent. Try again, or pick another model.` };
  }
  if (status === 401 || status === 403) {
    return { code: "bad_key", message: `${name} turned the API key down. Check ${keySetting}.` };
  }
  if (status === 429) {
    return {
      code: "rate_limit",
      message: `${name} is limiting requests. Wait a moment, then try again.`,
    };
  }
  if (status >= 500) {
    return { code: "overloaded", message: `${name} is overloaded or down. Try again in a moment.` };
  }
  if (status >= 400) {
    return {
      code: "refused",
      message: `${name} refused the request (${status}). Try another model.`,
    };
  }
  return {
    code: "network",
    message: `The connection to ${name} failed. Check that it is running, then try again.`,
  };
}
