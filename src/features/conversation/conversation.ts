import { Chat } from "@ai-sdk/react";
import { generateId } from "ai";
import type { Message, MessageMetadata } from "@/features/chats/message";
import type { ChatSummary } from "@/features/chats/summary";
import type { ChatPage } from "@/features/replies/chat-page";
import type { Decision } from "@/features/tools/approval-card";
import { errorOf, sendToRoute } from "@/platform/api-client";
import { readPage } from "./chat-api";
import { partsOf, type Written } from "./composer/written";
import { endWithPage, isRunning } from "./merge-page";
import { withinStreamBudget } from "./stream-budget";
import { type Acceptance, createTransport } from "./transport";
import type { Addressee } from "./use-addressee";

const RECONNECT_MS = [250, 500, 1000, 2000];
const POLL_MS = 1000;

export interface ConversationState {
  /** The server has this chat. */
  stored: boolean;
  title?: string;
  /** As last read. */
  summary?: ChatSummary;
  /** What the running reply is waiting for. */
  activity?: string;
  stopping?: boolean;
  /** Why the page cannot follow the chat just now. */
  trouble?: "reconnecting" | "signed-out" | "gone";
}

/**
 * One open chat: the AI SDK's `Chat`, kept in step with the server. The server owns the reply, so
 * there is one cure for every surprise (a cut connection, a frozen tab, another device): read the chat
 * again, and follow its reply if one is running.
 */
export class Conversation {
  readonly chat: Chat<Message>;
  #state: ConversationState;
  readonly #listeners = new Set<() => void>();
  #acceptance: Acceptance | undefined;
  /** Goes up when something new begins, which tells older work to bow out. */
  #turn = 0;
  #isOpen = true;
  #isReopening = false;
  /** Other tabs need the connection that a stream would hold. */
  #mustPoll = false;
  #sending: Promise<unknown> | undefined;
  #stopping: Promise<unknown> | undefined;
  /** A question whose fate is unknown. Sent again under the same id, it cannot be stored twice. */
  #unconfirmed: { id: string; text: string } | undefined;

  constructor(id: string, { stored, page }: { stored: boolean; page?: ChatPage }) {
    this.#state = { stored, title: page?.chat.title, summary: page?.chat };
    this.chat = new Chat<Message>({
      id,
      messages: page?.messages,
      transport: createTransport(() => this.#acceptance),
      onData: (part) => {
        if (part.type === "data-title") this.#set({ title: part.data.title });
        if (part.type === "data-status") this.#set({ activity: part.data.text });
      },
    });
  }

  readonly getState = (): ConversationState => this.#state;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  /** Resolves once the server has the message. If it rejects, the thread is as it was. */
  async send(written: Written, to: Addressee, queuedId?: string): Promise<void> {
    const parts = partsOf(written);
    const text = JSON.stringify(parts);
    const id = queuedId ?? (this.#unconfirmed?.text === text ? this.#unconfirmed.id : generateId());
    this.#unconfirmed = { id, text };
    await this.#request(() => {
      const known = this.chat.messages.findIndex((message) => message.id === id);
      if (known >= 0) this.chat.messages = this.chat.messages.slice(0, known);
      // The server adds it to the active branch, wherever that has got to.
      const metadata = { parentId: this.chat.lastMessage?.id ?? null };
      return this.chat.sendMessage(
        { id, role: "user", parts, metadata },
        { body: { ...to, existing: this.#state.stored, queued: queuedId !== undefined } },
      );
    });
    this.#unconfirmed = undefined;
  }

  /** Asks a question again in other words, as its sibling. */
  edit(question: Message, written: Written, to: Addressee): Promise<void> {
    const { parentId, siblingIds = [question.id] } = question.metadata ?? {};
    const id = generateId();
    return this.#request(() => {
      const { messages } = this.chat;
      this.chat.messages = messages.slice(
        0,
        messages.findIndex((message) => message.id === question.id),
      );
      return this.chat.sendMessage(
        {
          id,
          role: "user",
          parts: partsOf(written),
          metadata: { parentId, siblingIds: [...siblingIds, id] },
        },
        { body: { ...to, parentId, existing: true } },
      );
    });
  }

  /** Answers a question, or answers it again. An earlier reply stays stored, as a sibling. */
  answer(questionId: string, to: Addressee): Promise<void> {
    return this.#request(() =>
      this.chat.regenerate({ messageId: questionId, body: { ...to, existing: true } }),
    );
  }

  /** Changes what the thread shows of a message. */
  describe(messageId: string, changes: MessageMetadata): void {
    this.chat.messages = this.chat.messages.map((message) =>
      message.id === messageId
        ? { ...message, metadata: { ...message.metadata, ...changes } }
        : message,
    );
  }

  /** Has the model go on with the last reply. */
  continue(model: string | undefined): Promise<void> {
    return this.#reopen(`/api/chat/${this.chat.id}/continue`, {
      messageId: this.chat.lastMessage?.id,
      model,
    });
  }

  /** Answers one of the last reply's questions about a tool call. */
  decide(approvalId: string, decision: Decision): Promise<void> {
    const approval = { id: approvalId, approved: decision !== "deny" };
    const message = { id: this.chat.lastMessage?.id, role: "assistant", parts: [{ approval }] };
    return this.#reopen("/api/chat", {
      id: this.chat.id,
      message,
      alwaysAllow: decision === "always",
    });
  }

  async stop(): Promise<void> {
    this.#set({ stopping: true });
    const stopping = this.#askToStop();
    this.#stopping = stopping.catch(() => {});
    await stopping.finally(() => this.#set({ stopping: false }));
  }

  /** Brings the thread up to date, unless a stream is doing so already. */
  catchUp(): void {
    this.#mustPoll = false;
    const isStreaming = this.chat.status === "submitted" || this.chat.status === "streaming";
    if (this.#state.stored && !this.#sending && !isStreaming) void this.#keepUp(++this.#turn);
  }

  /** Returns the function that closes it again. Closing only stops watching: the reply goes on. */
  open(): () => void {
    this.#isOpen = true;
    return () => {
      this.#isOpen = false;
      this.#turn++;
      void this.chat.stop();
    };
  }

  async #request(start: () => Promise<void>): Promise<void> {
    await this.#stopping;
    const turn = ++this.#turn;
    await this.chat.stop();
    const before = this.chat.messages;
    const accepted = new Promise<void>((resolve, reject) => {
      this.#acceptance = { resolve, reject };
    });
    this.#sending = accepted.catch(() => {});
    this.#set({ activity: undefined });
    this.#mustPoll = false;
    const streamed = this.#stream(start);
    try {
      await accepted;
      this.#set({ stored: true, trouble: undefined });
    } catch (error) {
      await streamed;
      this.chat.messages = before;
      throw error;
    } finally {
      this.#sending = undefined;
      if (this.#state.stored) void streamed.then(() => this.#keepUp(turn));
    }
  }

  async #askToStop(): Promise<void> {
    await this.#sending;
    if (!this.#state.stored) return;
    const last = this.chat.lastMessage;
    await sendToRoute(`/api/chat/${this.chat.id}/stop`, {
      messageId: isRunning(last) ? last?.id : undefined,
    });
    // The stream may not have delivered the end yet, and the next message must come after it.
    const page = await readPage(this.chat.id);
    await this.chat.stop();
    this.#show(page);
  }

  async #keepUp(turn: number): Promise<void> {
    const isCurrent = () => this.#isOpen && turn === this.#turn;
    for (let failures = 0; isCurrent(); failures++) {
      try {
        const page = await readPage(this.chat.id);
        if (!isCurrent()) return;
        this.#show(page);
        if (!isRunning(page.messages.at(-1))) return;
        if (this.#mustPoll) {
          await pause(POLL_MS);
          continue;
        }
        await this.#stream(() => this.chat.resumeStream());
        if (!isRunning(this.chat.lastMessage)) continue;
      } catch (error) {
        const { code } = errorOf(error);
        if (!isCurrent()) return;
        if (code === "not_found") return this.#set({ trouble: "gone" });
        if (code === "unauthenticated" || code === "not_admitted")
          return this.#set({ trouble: "signed-out" });
        this.#set({ trouble: "reconnecting" });
      }
      await pause(RECONNECT_MS[failures] ?? RECONNECT_MS.at(-1));
    }
  }

  #stream(start: () => Promise<void>): Promise<void> {
    return withinStreamBudget(start, () => {
      this.#mustPoll = true;
      this.#set({ activity: undefined });
      void this.chat.stop();
    });
  }

  async #reopen(path: string, body: object): Promise<void> {
    if (this.#isReopening) return;
    this.#isReopening = true;
    try {
      await this.#stopping;
      // The SDK would add this stream to the message, where a resumed one replaces it.
      await (await sendToRoute(path, body)).body?.cancel();
      this.describe(this.chat.lastMessage?.id ?? "", { status: "streaming" });
    } finally {
      this.#isReopening = false;
      this.catchUp();
    }
  }

  #show({ chat, messages }: ChatPage): void {
    this.chat.messages = endWithPage(this.chat.messages, messages);
    this.#set({ title: chat.title, summary: chat, trouble: undefined });
  }

  #set(changes: Partial<ConversationState>): void {
    this.#state = { ...this.#state, ...changes };
    for (const listener of this.#listeners) listener();
  }
}

function pause(ms: number | undefined): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}
