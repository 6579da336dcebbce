import * as adminBudgets from "@/app/api/admin/budgets/route";
import * as adminFeedback from "@/app/api/admin/feedback/route";
import * as adminModels from "@/app/api/admin/models/route";
import * as adminPeople from "@/app/api/admin/people/route";
import * as adminTools from "@/app/api/admin/tools/route";
import * as adminUsageCalls from "@/app/api/admin/usage/calls/route";
import * as adminUsageExport from "@/app/api/admin/usage/export/route";
import * as adminUsage from "@/app/api/admin/usage/route";
import * as adminWaiting from "@/app/api/admin/waiting/route";
import * as agentsOneExport from "@/app/api/agents/[id]/export/route";
import * as agentsOneFiles from "@/app/api/agents/[id]/files/route";
import * as agentsOne from "@/app/api/agents/[id]/route";
import * as agents from "@/app/api/agents/route";
import * as chatOneContinue from "@/app/api/chat/[id]/continue/route";
import * as chatOneStop from "@/app/api/chat/[id]/stop/route";
import * as chatOneStream from "@/app/api/chat/[id]/stream/route";
import * as chatOneSuggestions from "@/app/api/chat/[id]/suggestions/route";
import * as chat from "@/app/api/chat/route";
import * as chatsOneExport from "@/app/api/chats/[id]/export/route";
import * as chatsOne from "@/app/api/chats/[id]/route";
import * as chatsOneShare from "@/app/api/chats/[id]/share/route";
import * as chatsLatest from "@/app/api/chats/latest/route";
import * as chats from "@/app/api/chats/route";
import * as documentsOneDownload from "@/app/api/documents/[id]/download/route";
import * as documentsOne from "@/app/api/documents/[id]/route";
import * as documentsOneVersions from "@/app/api/documents/[id]/versions/route";
import * as documents from "@/app/api/documents/route";
import * as exportAll from "@/app/api/export/route";
import * as filesOne from "@/app/api/files/[id]/route";
import * as files from "@/app/api/files/route";
import * as health from "@/app/api/health/route";
import * as importsOne from "@/app/api/imports/[id]/route";
import * as imports from "@/app/api/imports/route";
import * as models from "@/app/api/models/route";
import * as sharesDocumentsOne from "@/app/api/shares/[token]/documents/[id]/route";
import * as sharesFilesOne from "@/app/api/shares/[token]/files/[id]/route";
import * as shares from "@/app/api/shares/route";
import * as tasksOne from "@/app/api/tasks/[id]/route";
import * as tasksDue from "@/app/api/tasks/due/route";
import * as tasks from "@/app/api/tasks/route";
import * as tokens from "@/app/api/tokens/route";
import * as usageBudgets from "@/app/api/usage/budgets/route";
import * as usageCalls from "@/app/api/usage/calls/route";
import * as usageExport from "@/app/api/usage/export/route";
import * as usage from "@/app/api/usage/route";
import { sendShapes } from "@/features/replies/send-input";
import type { Described } from "@/platform/openapi";

const EVENTS = "text/event-stream";

/** Every route, with the words that its schema cannot give. */
export const ROUTES: Record<string, Described> = {
  "POST /api/chat": {
    route: chat.POST,
    summary: "Sends a message, or answers an approval, and streams the reply.",
    gives: EVENTS,
    input: sendShapes,
  },
  "GET /api/chat/{id}/stream": {
    route: chatOneStream.GET,
    summary: "Streams the running reply from its start; 204 if there is none.",
    gives: EVENTS,
  },
  "POST /api/chat/{id}/stop": {
    route: chatOneStop.POST,
    summary: "Stops the running reply, and answers once it is final.",
  },
  "POST /api/chat/{id}/continue": {
    route: chatOneContinue.POST,
    summary: "Has the model go on with an unfinished reply, and streams it.",
    gives: EVENTS,
  },
  "POST /api/chat/{id}/suggestions": {
    route: chatOneSuggestions.POST,
    summary: "Gives {suggestions} of what to ask after a reply.",
  },
  "GET /api/chats": { route: chats.GET, summary: "Lists or searches chats: {chats, nextCursor}." },
  "GET /api/chats/latest": {
    route: chatsLatest.GET,
    summary: "Gives the three newest {chats}, each with a preview.",
  },
  "GET /api/chats/{id}": {
    route: chatsOne.GET,
    summary: "Gives a page of the active branch: {chat, messages, nextCursor}.",
  },
  "PATCH /api/chats/{id}": {
    route: chatsOne.PATCH,
    summary: "Renames, pins or archives a chat, or switches its branch: {chat}.",
  },
  "DELETE /api/chats/{id}": {
    route: chatsOne.DELETE,
    summary: "Deletes a chat and stops its reply.",
    gives: "none",
  },
  "GET /api/chats/{id}/export": {
    route: chatsOneExport.GET,
    summary: "Downloads a chat as JSON or Markdown.",
    gives: "*/*",
  },
  "GET /api/chats/{id}/share": {
    route: chatsOneShare.GET,
    summary: "Gives the chat's link: {share}.",
  },
  "PUT /api/chats/{id}/share": {
    route: chatsOneShare.PUT,
    summary: "Makes or updates the chat's link: {share}.",
  },
  "DELETE /api/chats/{id}/share": {
    route: chatsOneShare.DELETE,
    summary: "Revokes the chat's link.",
    gives: "none",
  },
  "GET /api/shares": { route: shares.GET, summary: "Lists the caller's links: {shares}." },
  "GET /api/shares/{token}/files/{id}": {
    route: sharesFilesOne.GET,
    summary: "Downloads a file that a link includes.",
    gives: "*/*",
  },
  "GET /api/shares/{token}/documents/{id}": {
    route: sharesDocumentsOne.GET,
    summary: "Gives a document that a link includes.",
  },
  "GET /api/models": { route: models.GET, summary: "Lists the offered models: {models, usual}." },
  "POST /api/files": {
    route: files.POST,
    summary: "Uploads a file to attach: {id, url, mediaType, filename}.",
  },
  "GET /api/files/{id}": { route: filesOne.GET, summary: "Downloads a file.", gives: "*/*" },
  "DELETE /api/files/{id}": {
    route: filesOne.DELETE,
    summary: "Deletes a file that has not been sent.",
    gives: "none",
  },
  "GET /api/documents": { route: documents.GET, summary: "Lists {documents}." },
  "GET /api/documents/{id}": {
    route: documentsOne.GET,
    summary: "Gives a document with its content.",
  },
  "PUT /api/documents/{id}": {
    route: documentsOne.PUT,
    summary: "Saves a new version of a document.",
  },
  "PATCH /api/documents/{id}": {
    route: documentsOne.PATCH,
    summary: "Adds, changes or deletes a table's row.",
  },
  "DELETE /api/documents/{id}": {
    route: documentsOne.DELETE,
    summary: "Deletes a document.",
    gives: "none",
  },
  "GET /api/documents/{id}/versions": {
    route: documentsOneVersions.GET,
    summary: "Lists a document's {versions}.",
  },
  "GET /api/documents/{id}/download": {
    route: documentsOneDownload.GET,
    summary: "Downloads a document.",
    gives: "*/*",
  },
  "GET /api/tasks": { route: tasks.GET, summary: "Lists {tasks}." },
  "POST /api/tasks": { route: tasks.POST, summary: "Adds a task." },
  "PATCH /api/tasks/{id}": { route: tasksOne.PATCH, summary: "Changes a task." },
  "DELETE /api/tasks/{id}": { route: tasksOne.DELETE, summary: "Deletes a task.", gives: "none" },
  "GET /api/tasks/due": {
    route: tasksDue.GET,
    summary: "Says how many tasks are due: {due, hasNew}.",
  },
  "GET /api/agents": { route: agents.GET, summary: "Lists {agents}." },
  "POST /api/agents": { route: agents.POST, summary: "Adds an agent: {id}." },
  "PUT /api/agents/{id}": { route: agentsOne.PUT, summary: "Replaces an agent.", gives: "none" },
  "DELETE /api/agents/{id}": {
    route: agentsOne.DELETE,
    summary: "Deletes an agent.",
    gives: "none",
  },
  "GET /api/agents/{id}/export": {
    route: agentsOneExport.GET,
    summary: "Downloads an agent's file.",
  },
  "GET /api/agents/{id}/files": { route: agentsOneFiles.GET, summary: "Lists an agent's {files}." },
  "POST /api/agents/{id}/files": { route: agentsOneFiles.POST, summary: "Gives an agent a file." },
  "GET /api/imports": { route: imports.GET, summary: "Lists the latest {imports}." },
  "POST /api/imports": { route: imports.POST, summary: "Starts importing an export: {id}." },
  "GET /api/imports/{id}": {
    route: importsOne.GET,
    summary: "Reports on an import: {status, imported, skipped, failed}.",
  },
  "GET /api/export": {
    route: exportAll.GET,
    summary: "Downloads all of the caller's data.",
    gives: "application/zip",
  },
  "GET /api/tokens": {
    route: tokens.GET,
    summary: "Lists the caller's API {tokens}, without the tokens themselves.",
  },
  "GET /api/usage": {
    route: usage.GET,
    summary: "Adds up the caller's model calls: {totals, byModel, byDay, byDayAndModel}.",
  },
  "GET /api/usage/calls": {
    route: usageCalls.GET,
    summary: "Lists the caller's model calls: {calls, nextCursor}.",
  },
  "GET /api/usage/export": {
    route: usageExport.GET,
    summary: "Downloads the caller's model calls.",
    gives: "text/csv",
  },
  "GET /api/usage/budgets": {
    route: usageBudgets.GET,
    summary: "Lists the {budgets} that hold for the caller, and how much is used.",
  },
  "GET /api/admin/usage": {
    route: adminUsage.GET,
    summary: "Adds up everyone's model calls, also {byUser}.",
  },
  "GET /api/admin/usage/calls": {
    route: adminUsageCalls.GET,
    summary: "Lists everyone's model calls: {calls, nextCursor}.",
  },
  "GET /api/admin/usage/export": {
    route: adminUsageExport.GET,
    summary: "Downloads everyone's model calls.",
    gives: "text/csv",
  },
  "GET /api/admin/budgets": { route: adminBudgets.GET, summary: "Lists all {budgets}." },
  "GET /api/admin/feedback": { route: adminFeedback.GET, summary: "Counts {feedback} by model." },
  "GET /api/admin/waiting": {
    route: adminWaiting.GET,
    summary: "Counts the newcomers who are {waiting} to be let in.",
  },
  "GET /api/admin/people": { route: adminPeople.GET, summary: "Lists all {people}." },
  "GET /api/admin/models": {
    route: adminModels.GET,
    summary: "Lists {providers, models, choices}, without keys.",
  },
  "GET /api/admin/tools": { route: adminTools.GET, summary: "Lists {tools, servers}." },
  "GET /api/health": {
    route: health.GET,
    summary: "Gives {status: ok}, or 503 while the database is unreachable.",
  },
};
