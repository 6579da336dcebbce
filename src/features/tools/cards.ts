import { calculateCard } from "./calculate/card";
import type { ToolCard } from "./card";
import {
  listDocumentsCard,
  queryTableCard,
  readDocumentCard,
  searchDocumentsCard,
  writingCard,
} from "./documents/cards";
import { currentTimeCard } from "./get-current-time/card";
import { stockCard } from "./get-stock-price/card";
import { weatherCard } from "./get-weather/card";
import { readUrlCard } from "./read-url/card";
import type { TOOLS } from "./registry";
import { runCodeCard } from "./run-code/card";
import { searchChatsCard } from "./search-chats/card";
import { searchWebCard } from "./search-web/card";
import { sendEmailCard } from "./send-email/card";
import { chartCard } from "./show-chart/card";
import { tasksCard } from "./tasks/card";
import type { InputOf, OutputOf } from "./tool";

type Tools = typeof TOOLS;

/** The cards, listed apart from the tools so that no server code reaches the browser. */
export const CARDS: {
  [Name in keyof Tools]?: ToolCard<OutputOf<Tools[Name]>, InputOf<Tools[Name]>>;
} = {
  getCurrentTime: currentTimeCard,
  calculate: calculateCard,
  getWeather: weatherCard,
  getStockPrice: stockCard,
  searchWeb: searchWebCard,
  readUrl: readUrlCard,
  runCode: runCodeCard,
  showChart: chartCard,
  createTask: tasksCard("Adding a task"),
  listTasks: tasksCard("Reading your tasks"),
  updateTask: tasksCard("Changing a task"),
  sendEmail: sendEmailCard,
  searchChats: searchChatsCard,
  searchDocuments: searchDocumentsCard,
  listDocuments: listDocumentsCard,
  readDocument: readDocumentCard,
  createDocument: writingCard("Writing a document"),
  updateDocument: writingCard("Changing a document"),
  queryTable: queryTableCard,
};
