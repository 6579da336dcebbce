import { setTimeout as sleep } from "node:timers/promises";
import { sendJson, serve } from "./loopback";
import { promptProblem } from "./strict-prompt";

const USAGE = { prompt_tokens: 11, completion_tokens: 7, total_tokens: 18 };

export function wordsOf(text) {
  return text.match(/\s*\S+|\s+$/g) ?? [];
}

/** `count` words, each different, so that a lost or repeated one shows. */
export function story(count, from = 0) {
  return Array.from({ length: count }, (_, index) => `word${from + index}`).join(" ");
}

/** What a model that is telling `text` says next: if asked to go on, the last words again and the rest. */
export function restOf(text, { messages }) {
  const cue = /which are: (.*)$/s.exec(messages.at(-1).content)?.[1];
  const told = messages.slice(
    messages.findLastIndex(({ role, content }) => role === "user" && !/cut off/.test(content)),
  );
  const said = told.map(({ role, content }) => (role === "assistant" && content) || "").join("");
  return text.slice(said.trimEnd().length - (cue?.length ?? 0));
}

/** One streamed answer of the scripted model. */
class Answer {
  constructor(response) {
    this.response = response;
  }

  event(data) {
    if (!this.response.headersSent)
      this.response.writeHead(200, { "content-type": "text/event-stream" });
    this.response.write(`data: ${typeof data === "string" ? data : JSON.stringify(data)}\n\n`);
  }

  delta(delta) {
    this.event({ choices: [{ index: 0, delta }] });
  }

  async say(
    text,
    { pauseAfter, pause = new Promise(() => {}), reasoning = "", wordMs = 0, finish, usage } = {},
  ) {
    for (const word of wordsOf(reasoning)) this.delta({ reasoning_content: word });
    for (const [index, word] of wordsOf(text).entries()) {
      if (index === pauseAfter) await pause;
      if (wordMs) await sleep(wordMs);
      if (this.response.closed) return;
      this.delta({ content: word });
    }
    this.finish(finish, usage);
  }

  /** Closes the connection once what was written has been sent. */
  hangUp() {
    this.response.write(":\n\n", () => this.response.socket.end());
  }

  finish(reason = "stop", usage = USAGE) {
    this.event({ choices: [{ index: 0, delta: {}, finish_reason: reason }] });
    if (usage) this.event({ choices: [], usage });
    this.event("[DONE]");
    this.response.end();
  }
}

/**
 * A Chat Completions server that answers from a script, one turn for each call. Like the strictest
 * real ones, it refuses a malformed prompt.
 */
export class ScriptedModel {
  models = [{ id: "swift-1" }, { id: "sage-2", name: "Sage 2" }, { id: "text-embedding-3" }];

  static async start(port) {
    const model = new ScriptedModel().reset();
    const { url, close } = await serve(
      (request, response) => model.#handle(request, response),
      port,
    );
    return Object.assign(model, {
      url,
      close,
      settings: { OPENAI_BASE_URL: `${url}/v1`, OPENAI_API_KEY: "sk-test-key-0123456789" },
    });
  }

  reset() {
    this.script = [];
    /** The streamed calls: their bodies, and whether their connection has closed. */
    this.calls = [];
    this.titleCalls = [];
    this.summaryCalls = [];
    this.suggestionCalls = [];
    this.suggestion = '1. Tell me more\n2. "Why is that?"';
    /** The same for a summary. */
    this.summary = "A scripted summary.";
    /** A title, or a function that answers for one. */
    this.title = "A Scripted Title";
    /** What it reports for a title, a summary or suggestions. */
    this.wholeUsage = undefined;
    /** Answers when the script has run out. */
    this.otherwise = (answer) => {
      answer.delta({ content: "Fine." });
      answer.finish();
    };
    return this;
  }

  /** Any turn: `turn(answer, call)`. */
  does(turn) {
    this.script.push(turn);
  }

  /** With `pauseAfter`, holds after that many words until `goOn()` is called on what this returns. */
  says(text, options) {
    const pause = Promise.withResolvers();
    this.does((answer) => answer.say(text, { ...options, pause: pause.promise }));
    return { goOn: pause.resolve };
  }

  /** Goes on with `text` from wherever the reply broke off. */
  goesOn(text, options) {
    this.does((answer, call) => answer.say(restOf(text, call), options));
  }

  /** `input` may be text, for arguments that are not valid JSON. */
  callsTool(name, input = {}) {
    const text = typeof input === "string" ? input : JSON.stringify(input);
    this.does((answer) => {
      const id = `call_${this.calls.length}`;
      answer.delta({
        tool_calls: [{ index: 0, id, type: "function", function: { name, arguments: "" } }],
      });
      for (const piece of text.match(/.{1,8}/gs) ?? [])
        answer.delta({ tool_calls: [{ index: 0, function: { arguments: piece } }] });
      answer.finish("tool_calls");
    });
  }

  /** Sends these events and nothing else. A text is sent as it is. */
  streams(...events) {
    this.does(({ response }) => {
      response.writeHead(200, { "content-type": "text/event-stream" });
      response.end(
        events
          .map((event) =>
            typeof event === "string" ? event : `data: ${JSON.stringify(event)}\n\n`,
          )
          .join(""),
      );
    });
  }

  fails(status, body = { error: { message: "No." } }, headers = {}) {
    this.does(({ response }) => sendJson(response, body, status, headers));
  }

  /** What the last call was told, without the instructions: `[role, content]` for each message. */
  get lastPrompt() {
    return this.calls
      .at(-1)
      .messages.slice(1)
      .map(({ role, content }) => [role, content]);
  }

  #handle({ url, body, headers }, response) {
    if (url.pathname === "/v1/models") return sendJson(response, { data: this.models });
    const call = { ...JSON.parse(body), headers, closed: false };
    response.on("close", () => Object.assign(call, { closed: true }));
    if (!call.stream) return this.#answerWhole(call, response);

    this.calls.push(call);
    const problem = promptProblem(call.messages);
    if (problem) return sendJson(response, { error: { message: problem } }, 400);
    return (this.script.shift() ?? this.otherwise)(new Answer(response), call);
  }

  async #answerWhole(call, response) {
    const verb = call.messages[0].content.split(" ")[0];
    const kind = { Summarise: "summary", Suggest: "suggestion" }[verb] ?? "title";
    this[`${kind}Calls`].push(call);
    const answer = this[kind];
    const content = typeof answer === "function" ? await answer(response, call) : answer;
    if (response.headersSent) return;
    sendJson(response, {
      choices: [{ index: 0, message: { role: "assistant", content }, finish_reason: "stop" }],
      usage: this.wholeUsage,
    });
  }
}
