import { refuse } from "./errors";

const MAX_BYTES = 8 * 1024 * 1024;
const MAX_DEPTH = 64;

/** The request's JSON object, within the limits. An empty body counts as `{}`. */
export async function readJsonBody(request: Request): Promise<object> {
  const text = await readText(request);
  if (text.trim() === "") return {};

  // Checked on the text, so that a deeply nested body is never built in memory.
  if (nestsTooDeep(text)) {
    throw refuse("invalid_request", `JSON may nest at most ${MAX_DEPTH} levels deep.`);
  }
  const body = parseJson(text);
  if (typeof body !== "object" || body === null || Array.isArray(body)) {
    throw refuse("invalid_request", "The request body must be a JSON object.");
  }
  return body;
}

async function readText({ body, headers }: Request): Promise<string> {
  const tooLarge = () => refuse("too_large", "A request may be at most 8 MB.");
  if (Number(headers.get("content-length")) > MAX_BYTES) throw tooLarge();
  if (!body) return "";

  const pieces: Uint8Array[] = [];
  let bytes = 0;
  // Cancelling the body would close the socket before the refusal is sent.
  for await (const piece of body.values({ preventCancel: true })) {
    bytes += piece.length;
    if (bytes > MAX_BYTES) throw tooLarge();
    pieces.push(piece);
  }
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(Buffer.concat(pieces));
  } catch {
    throw refuse("invalid_request", "The request body must be UTF-8.");
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw refuse("invalid_request", "The request body is not valid JSON.");
  }
}

function nestsTooDeep(json: string): boolean {
  let depth = 0;
  let inString = false;
  for (let at = 0; at < json.length && depth <= MAX_DEPTH; at++) {
    const character = json[at];
    if (character === '"') inString = !inString;
    else if (inString) at += character === "\\" ? 1 : 0;
    else if (character === "{" || character === "[") depth++;
    else if (character === "}" || character === "]") depth--;
  }
  return depth > MAX_DEPTH;
}
