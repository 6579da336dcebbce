import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./parley";

/** Every Server Action of the build, by the name that it is exported under. */
export function serverActions() {
  const { node } = JSON.parse(
    readFileSync(join(ROOT, ".next/server/server-reference-manifest.json"), "utf8"),
  );
  return new Map(Object.entries(node).map(([id, { exportedName }]) => [exportedName, id]));
}

/** Calls a Server Action as the page does, and returns its result. */
export async function callAction(person, name, input, headers = {}) {
  const response = await person.fetch("/", {
    method: "POST",
    body: JSON.stringify([input]),
    headers: { "next-action": serverActions().get(name), accept: "text/x-component", ...headers },
  });
  const result = /^\w+:(\{"(?:value|errors)".*)$/m.exec(await response.text());
  return result ? JSON.parse(result[1]) : { status: response.status };
}
