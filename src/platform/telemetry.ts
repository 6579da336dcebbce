import "server-only";
import { processWide } from "./process-wide";

// What the rest of Parley sees of OpenTelemetry. Until otlp.ts has been started, all of it does nothing.

/** Ids, names, counts and codes; never a user's or a model's text. */
export type Attributes = Record<string, string | number | boolean | undefined>;

export interface Span {
  child(name: string, attributes: Attributes): Span;
  end(attributes: Attributes, hasFailed?: boolean): void;
}

export type Measure =
  | "http.server.request.duration"
  | "gen_ai.client.operation.duration"
  | "gen_ai.client.token.usage"
  | "parley.model.first_token"
  | "parley.model.cost"
  | "parley.reply.duration";

export interface Recorder {
  startSpan(name: string, attributes: Attributes): Span;
  measure(name: Measure, value: number, attributes: Attributes): void;
}

const NO_SPAN: Span = { child: () => NO_SPAN, end() {} };

export const telemetry = processWide(
  "telemetry",
  (): Recorder => ({ startSpan: () => NO_SPAN, measure() {} }),
);
