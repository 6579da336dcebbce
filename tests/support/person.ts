import { randomUUID } from "node:crypto";
import { githubAccount } from "./github";
import { ReplyStream } from "./reply-stream";
import { callAction } from "./server-actions";
import { until } from "./until";

export function question(text, id = randomUUID()) {
  return { id, role: "user", parts: [{ type: "text", text }] };
}

export function textOf(message) {
  return message.parts.map((part) => (part.type === "text" ? part.text : "")).join("");
}

/** Someone using Parley over HTTP, with a cookie jar of their own. */
export class Person {
  constructor(url, cookies = new Map()) {
    this.url = url;
    this.cookies = cookies;
  }

  /** The same person, reaching Parley at another address. */
  at({ url }) {
    return new Person(url, this.cookies);
  }

  /** A program that acts for this person, with a new API token and no cookie. */
  async program() {
    const { id, token } = await this.act("createToken", { name: "A program" });
    return Object.assign(new Person(this.url), { token, tokenId: id });
  }

  /** Calls a Server Action that is meant to work, and gives its value. */
  async act(name, input = {}) {
    const result = await callAction(this, `${name}Action`, input);
    if (!("value" in result)) throw new Error(`${name} gave ${JSON.stringify(result)}`);
    return result.value;
  }

  /** The first error of one that is meant to be refused. */
  async refused(name, input = {}) {
    return (await callAction(this, `${name}Action`, input)).errors?.[0];
  }

  get cookie() {
    return [...this.cookies].map((pair) => pair.join("=")).join("; ");
  }

  async fetch(path, { json, headers, ...init } = {}) {
    const response = await fetch(new URL(path, this.url), {
      redirect: "manual",
      ...(json !== undefined && { method: "POST", body: JSON.stringify(json) }),
      ...init,
      headers: {
        cookie: this.cookie,
        ...(this.token && { authorization: `Bearer ${this.token}` }),
        ...(json !== undefined && { "content-type": "application/json" }),
        ...headers,
      },
    });
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
      if (value) this.cookies.set(name, value);
      else this.cookies.delete(name);
    }
    return response;
  }

  /** Follows redirects as a browser does. */
  async visit(path, init) {
    const response = await this.fetch(path, init);
    const next = response.headers.get("location");
    return next ? this.visit(new URL(next, response.url)) : response;
  }

  async beginSignIn(provider, callbackUrl = "/") {
    const { csrfToken } = await this.read("/api/auth/csrf");
    return this.visit(`/api/auth/signin/${provider}`, {
      method: "POST",
      body: new URLSearchParams({ csrfToken, callbackUrl }),
    });
  }

  /** Walks the real OAuth redirects, and returns the page that they end on. */
  signInWith(github, account = githubAccount(), callbackUrl = "/") {
    github.signedIn = account;
    return this.beginSignIn("github", callbackUrl);
  }

  async read(path) {
    const response = await this.fetch(path);
    if (!response.ok)
      throw new Error(`GET ${path} gave ${response.status}: ${await response.text()}`);
    return response.json();
  }

  post(text, { files = [], ...body } = {}) {
    const message = question(text);
    message.parts.unshift(...files.map((file) => ({ ...file, type: "file" })));
    return this.fetch("/api/chat", { json: { id: randomUUID(), message, ...body } });
  }

  /** Sends a message, to a new chat unless `body.id` names one, and returns its reply's stream. */
  async send(text, { id = randomUUID(), ...body } = {}) {
    const response = await this.post(text, { id, ...body });
    if (!response.ok) throw new Error(`Sending gave ${response.status}: ${await response.text()}`);
    return new ReplyStream(response, id);
  }

  /** Sends, and waits for the end of the reply. */
  async ask(text, body) {
    return (await this.send(text, body)).ended;
  }

  async resume({ chatId }) {
    const response = await this.fetch(`/api/chat/${chatId}/stream`);
    if (response.status !== 200) throw new Error(`Resuming gave ${response.status}`);
    return new ReplyStream(response, chatId);
  }

  stop({ chatId }, body = {}) {
    return this.fetch(`/api/chat/${chatId}/stop`, { json: body });
  }

  async continue({ chatId, id }) {
    const response = await this.fetch(`/api/chat/${chatId}/continue`, { json: { messageId: id } });
    if (!response.ok)
      throw new Error(`Continuing gave ${response.status}: ${await response.text()}`);
    return new ReplyStream(response, chatId);
  }

  /** Answers the approval that a reply is waiting for. `part` adds to what is sent about the call. */
  answer(reply, approved, { part, ...body } = {}) {
    const approval = { id: reply.of("tool-approval-request").at(-1).approvalId, approved };
    const message = { id: reply.id, role: "assistant", parts: [{ approval, ...part }] };
    return this.fetch("/api/chat", { json: { id: reply.chatId, message, ...body } });
  }

  /** Answers it, and gives the reply as stored once it has gone on. */
  async decide(reply, approved, body) {
    const response = await this.answer(reply, approved, body);
    if (!response.ok)
      throw new Error(`Answering gave ${response.status}: ${await response.text()}`);
    await response.text();
    return this.finished(reply);
  }

  open({ chatId }) {
    return this.read(`/api/chats/${chatId}`);
  }

  change({ chatId }, changes) {
    return this.fetch(`/api/chats/${chatId}`, { method: "PATCH", json: changes });
  }

  delete({ chatId }) {
    return this.fetch(`/api/chats/${chatId}`, { method: "DELETE" });
  }

  async search(words) {
    return (await this.read(`/api/chats?${new URLSearchParams({ q: words })}`)).chats;
  }

  upload(content, name = "export.json", path = "/api/imports") {
    const body = new FormData();
    body.set("file", content instanceof Blob ? content : new Blob([content]), name);
    return this.fetch(path, { method: "POST", body });
  }

  /** Uploads a file, to send among `files`. */
  async attach(content, name, path = "/api/files") {
    const response = await this.upload(content, name, path);
    if (!response.ok)
      throw new Error(`Attaching gave ${response.status}: ${await response.text()}`);
    return response.json();
  }

  /** A chat's documents, whole. */
  async documents({ chatId }) {
    const { documents } = await this.read(`/api/documents?chatId=${chatId}`);
    return Promise.all(documents.map(({ id }) => this.read(`/api/documents/${id}`)));
  }

  save({ id, version }, content) {
    return this.fetch(`/api/documents/${id}`, {
      method: "PUT",
      json: { baseVersion: version, content },
    });
  }

  async share({ chatId }) {
    const response = await this.fetch(`/api/chats/${chatId}/share`, { method: "PUT", json: {} });
    const { url } = (await response.json()).share;
    return { url, token: url.split("/").at(-1) };
  }

  /** Uploads an export, and waits for the report on it. */
  async import(content) {
    return this.imported(await (await this.upload(content)).json());
  }

  imported({ id }, timeoutMs = 60_000) {
    const ended = async () => {
      const report = await this.read(`/api/imports/${id}`);
      return report.status !== "running" && report;
    };
    return until(ended, "the import to end", timeoutMs);
  }

  /** The texts of the active branch. */
  async transcript(reply) {
    return (await this.open(reply)).messages.map(textOf);
  }

  /** The chat's last message as stored, once it is no longer being written. */
  finished(reply, timeoutMs) {
    return until(
      async () => {
        const last = (await this.open(reply)).messages.at(-1);
        return last.metadata.status !== "streaming" && last;
      },
      "the reply to finish",
      timeoutMs,
    );
  }
}

/** The status and first error of a refusal. */
export async function refusalOf(pending) {
  const response = await pending;
  const { errors } = await response.json();
  return { ...errors[0], status: response.status };
}
