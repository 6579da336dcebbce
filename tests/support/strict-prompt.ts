const MAY_FOLLOW = {
  system: ["user"],
  user: ["assistant"],
  assistant: ["user", "tool"],
  tool: ["tool", "assistant"],
};

/** What the strictest Chat Completions servers would refuse in these messages, if anything. */
export function promptProblem(messages) {
  let previous = "system";
  let unanswered = [];
  const usedIds = new Set();

  for (const message of messages.slice(messages[0].role === "system" ? 1 : 0)) {
    const { role, content, tool_calls: calls = [] } = message;
    if (!MAY_FOLLOW[previous].includes(role))
      return `Unexpected role '${role}' after role '${previous}'`;
    if (typeof content === "string" && (!content.isWellFormed() || content.includes("\0")))
      return "Invalid text";
    if (
      role !== "tool" &&
      calls.length === 0 &&
      !(Array.isArray(content) ? content.length : content?.trim())
    )
      return "A message is empty";

    if (role === "tool" && unanswered.shift() !== message.tool_call_id)
      return "A result has no call";
    if (role !== "tool" && unanswered.length > 0) return "A call has no result";
    if (role === "assistant") unanswered = calls.map(({ id }) => id);
    for (const { id, function: call } of calls) {
      if (usedIds.has(id) || !/^[\w-]{1,40}$/.test(id))
        return "A call's id is repeated or malformed";
      if (!/^[\w-]{1,64}$/.test(call.name)) return "A tool's name is malformed";
      if (!isJsonObject(call.arguments)) return "invalid tool call arguments";
      usedIds.add(id);
    }
    previous = role;
  }
  if (unanswered.length > 0) return "A call has no result";
  return previous === "user" || previous === "tool" ? undefined : "Expected last role User or Tool";
}

function isJsonObject(text) {
  try {
    return JSON.parse(text).constructor === Object;
  } catch {
    return false;
  }
}
