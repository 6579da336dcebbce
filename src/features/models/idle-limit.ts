import type { LanguageModelV4Middleware } from "@ai-sdk/provider";
import { ModelFailure } from "./diagnosis";

/** Fails a call, and closes its connection, once the model has sent nothing for this long. */
export function idleLimit(idleMs: number): LanguageModelV4Middleware {
  return {
    specificationVersion: "v4",
    async wrapStream({ model, params }) {
      const silence = new AbortController();
      const timer = setTimeout(() => silence.abort(new ModelFailure("silence")), idleMs).unref();
      const signals = [silence.signal, params.abortSignal].filter((signal) => signal !== undefined);
      const blame = (error: unknown): never => {
        clearTimeout(timer);
        throw silence.signal.aborted ? silence.signal.reason : error;
      };

      const result = await model
        .doStream({ ...params, abortSignal: AbortSignal.any(signals) })
        .then(undefined, blame);
      const reader = result.stream.getReader();
      const stream: typeof result.stream = new ReadableStream({
        async pull(controller) {
          const { done, value } = await reader.read().catch(blame);
          if (done) {
            clearTimeout(timer);
            return controller.close();
          }
          if (value.type !== "ping") timer.refresh();
          controller.enqueue(value);
        },
        cancel(reason) {
          clearTimeout(timer);
          return reader.cancel(reason);
        },
      });
      return { ...result, stream };
    },
  };
}
