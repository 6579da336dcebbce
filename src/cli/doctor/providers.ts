import { readCatalogue } from "@/features/models/catalogue";
import { diagnose } from "@/features/models/diagnosis";
import { describeFailure } from "@/features/models/failure";
import type { Listing } from "@/features/models/offer";
import { counted } from "@/platform/text";
import { type Finding, note, ok, problem } from "./finding";

/** Asks each provider for its models, which costs nothing. */
export async function checkProviders(isDatabaseReady: boolean): Promise<Finding[]> {
  const catalogue = await readCatalogue().catch((error) => {
    if (isDatabaseReady) throw error;
  });
  if (!catalogue) return [note("They cannot be checked until the database is ready.")];
  if (catalogue.offline) {
    return [
      problem(
        "No model is connected. Add a provider at /admin, or set a key such as OPENAI_API_KEY.",
      ),
    ];
  }
  const findings = catalogue.listings.map(judge);
  const isUnexplained = findings.every(({ verdict }) => verdict !== "problem");
  if (catalogue.models.length === 0 && isUnexplained)
    findings.push(problem(catalogue.problem.message));
  return findings;
}

function judge({ provider, models, failure }: Listing): Finding {
  if (failure) return problem(describeFailure(diagnose(failure), provider).message);
  return (models.length > 0 ? ok : note)(
    `${provider.name} lists ${counted(models.length, "model")}.`,
  );
}
