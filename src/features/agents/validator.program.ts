import { Ajv } from "ajv";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { answerWith } from "@/platform/apart-program";
import { unusable } from "@/platform/errors";

const MAX_PROBLEMS = 8;

/** The problems with a value. Without a value, it only checks the schema. */
await answerWith(
  ({
    schema: { $schema, $async: _, ...schema },
    ...given
  }: {
    schema: Record<string, unknown>;
    value?: unknown;
  }) => {
    const options = { strict: false, allErrors: true, logger: false } as const;
    const ajv = /draft-0\d/.test(String($schema)) ? new Ajv(options) : new Ajv2020(options);
    addFormats(ajv);
    try {
      const validate = ajv.compile(schema);
      if ("value" in given) validate(given.value);
      const problems = (validate.errors ?? []).map(({ instancePath, message, params }) =>
        [
          instancePath || "The answer",
          message,
          params.additionalProperty ?? params.allowedValues?.join(", "),
        ]
          .filter(Boolean)
          .join(" "),
      );
      return problems.slice(0, MAX_PROBLEMS);
    } catch (error) {
      throw unusable(
        `This is not a usable JSON Schema: ${error instanceof Error ? error.message.slice(0, 300) : "it cannot be read"}.`,
      );
    }
  },
);
