import { question } from "../support/person";

// Every route and action, with who may call it and an input that it would accept. Each input is made
// from one user's belongings: their chat, reply, task, agent, file, document, import, token and own id.
//
// anyone  needs no sign-in
// user    acts on whatever the caller has
// owner   names something of that one user's, so anyone else gets 404
// admin   only for admins

const none = () => ({});
const chat = ({ chat }) => ({ id: chat });
const chats = ({ chat }) => ({ ids: [chat] });
const reply = ({ chat, reply }) => ({ id: chat, messageId: reply });
const one = (kind, more) => (ids) => ({ id: ids[kind], ...more });
const AGENT = { name: "Mine now", instructions: "Be brief." };
const ROW = { row: 1, was: ["Secret", "1"], now: ["Mine now", "2"] };
const PROVIDER = ({ modelUrl }) => ({ preset: "custom", baseUrl: modelUrl });
const FILE = { file: "Mine now" };

export const OPERATIONS = {
  "GET /api/health": ["anyone", none],
  "GET /api/shares/[token]/files/[id]": ["anyone", one("file", { token: "made-up" })],
  "GET /api/shares/[token]/documents/[id]": ["anyone", one("document", { token: "made-up" })],
  beginGithubSignIn: ["anyone", () => ({ returnTo: "/" })],
  printOwnerLink: ["anyone", () => ({ returnTo: "/" })],

  "POST /api/chat": ["owner", ({ chat }) => ({ id: chat, message: question("Mine now") })],
  "GET /api/chat/[id]/stream": ["owner", chat],
  "POST /api/chat/[id]/stop": ["owner", chat],
  "POST /api/chat/[id]/continue": ["owner", reply],
  "POST /api/chat/[id]/suggestions": ["owner", reply],
  "GET /api/chats": ["user", none],
  "GET /api/chats/latest": ["user", none],
  "GET /api/chats/[id]": ["owner", chat],
  "PATCH /api/chats/[id]": ["owner", one("chat", { title: "Mine now" })],
  "DELETE /api/chats/[id]": ["owner", chat],
  "GET /api/chats/[id]/export": ["owner", chat],
  "GET /api/chats/[id]/share": ["owner", chat],
  "PUT /api/chats/[id]/share": ["owner", chat],
  "DELETE /api/chats/[id]/share": ["owner", chat],
  "GET /api/shares": ["user", none],
  updateChat: ["owner", one("chat", { title: "Mine now" })],
  fileChats: ["owner", ({ chat }) => ({ ids: [chat], archived: true })],
  trashChats: ["owner", chats],
  restoreChats: ["owner", chats],
  markRead: ["owner", reply],
  forkChat: ["owner", reply],
  rateReply: ["owner", (ids) => ({ ...reply(ids), feedback: null })],
  shareChat: ["owner", chat],
  unshareChat: ["owner", chat],
  continueShared: ["owner", ({ chat }) => ({ token: chat })],

  "POST /api/files": ["user", () => FILE],
  "GET /api/files/[id]": ["owner", one("file")],
  "DELETE /api/files/[id]": ["owner", one("unsentFile")],
  discardFile: ["owner", one("unsentFile")],
  "GET /api/documents": ["user", none],
  "GET /api/documents/[id]": ["owner", one("document")],
  "PUT /api/documents/[id]": ["owner", one("document", { baseVersion: 1, content: "Mine now" })],
  "PATCH /api/documents/[id]": ["owner", one("document", ROW)],
  "DELETE /api/documents/[id]": ["owner", one("document")],
  "GET /api/documents/[id]/versions": ["owner", one("document")],
  "GET /api/documents/[id]/download": ["owner", one("document")],
  changeRow: ["owner", one("document", ROW)],
  restoreVersion: ["owner", one("document", { version: 1 })],
  deleteDocument: ["owner", one("document")],

  "GET /api/tasks": ["user", none],
  "POST /api/tasks": ["user", () => ({ title: "Mine" })],
  "GET /api/tasks/due": ["user", none],
  "PATCH /api/tasks/[id]": ["owner", one("task", { title: "Mine now" })],
  "DELETE /api/tasks/[id]": ["owner", one("task")],
  createTask: ["user", () => ({ title: "Mine" })],
  updateTask: ["owner", one("task", { title: "Mine now" })],
  deleteTask: ["owner", one("task")],
  claimReminders: ["user", none],

  "GET /api/agents": ["user", none],
  "POST /api/agents": ["user", () => AGENT],
  "PUT /api/agents/[id]": ["owner", one("agent", AGENT)],
  "DELETE /api/agents/[id]": ["owner", one("agent")],
  "GET /api/agents/[id]/export": ["owner", one("agent")],
  "GET /api/agents/[id]/files": ["owner", one("agent")],
  "POST /api/agents/[id]/files": ["owner", one("agent", FILE)],
  createAgent: ["user", () => AGENT],
  updateAgent: ["owner", one("agent", AGENT)],
  deleteAgent: ["owner", one("agent")],
  removeAgentFile: ["owner", ({ agent, agentFile }) => ({ id: agent, fileId: agentFile })],

  "GET /api/imports": ["user", none],
  "POST /api/imports": ["user", () => ({ file: "[]" })],
  "GET /api/imports/[id]": ["owner", one("import")],
  "GET /api/export": ["user", none],

  "GET /api/openapi.json": ["user", none],
  "GET /api/models": ["user", none],
  chooseModel: ["user", () => ({ model: "sage-2" })],
  savePreferences: ["user", () => ({ timeZone: "UTC" })],
  askFirst: ["user", () => ({ name: "sendEmail" })],
  "GET /api/tokens": ["user", none],
  createToken: ["user", () => ({ name: "Mine" })],
  revokeToken: ["owner", one("token")],
  "GET /api/usage": ["user", ({ user }) => ({ userId: user })],
  "GET /api/usage/calls": ["user", ({ user }) => ({ userId: user })],
  "GET /api/usage/export": ["user", ({ user }) => ({ userId: user })],
  "GET /api/usage/budgets": ["user", none],

  "GET /api/admin/models": ["admin", none],
  testProvider: ["admin", PROVIDER],
  saveProvider: ["admin", PROVIDER],
  removeProvider: ["admin", one("user")],
  saveChoices: ["admin", () => ({ utility: "sage-2" })],
  correctModel: ["admin", () => ({ model: "sage-2", windowTokens: 9000, prices: null })],
  "GET /api/admin/waiting": ["admin", none],
  "GET /api/admin/people": ["admin", none],
  setRole: ["admin", one("user", { role: "suspended" })],
  removePerson: ["admin", one("user")],
  "GET /api/admin/usage": ["admin", none],
  "GET /api/admin/usage/calls": ["admin", none],
  "GET /api/admin/usage/export": ["admin", none],
  "GET /api/admin/feedback": ["admin", none],
  "GET /api/admin/budgets": ["admin", none],
  setBudget: ["admin", () => ({ holder: "site", period: "day", unit: "tokens", amount: 0 })],
  removeBudget: ["admin", one("user")],
  "GET /api/admin/tools": ["admin", none],
  enableTool: ["admin", () => ({ name: "calculate", isEnabled: false })],
  addMcpServer: ["admin", ({ modelUrl }) => ({ name: "mine", url: modelUrl })],
  removeMcpServer: ["admin", () => ({ name: "mine" })],

  // Last, as they leave the caller with nothing.
  deleteAllChats: ["user", none],
  deleteAccount: ["user", none],
  // This is how React sends no input.
  endSession: ["anyone", () => "$undefined"],
};
