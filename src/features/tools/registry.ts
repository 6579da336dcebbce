import "server-only";
import { calculate } from "./calculate/tool";
import { listDocuments, queryTable, readDocument, searchDocuments } from "./documents/reading";
import { createDocument, updateDocument } from "./documents/writing";
import { getCurrentTime } from "./get-current-time/tool";
import { getStockPrice } from "./get-stock-price/tool";
import { getWeather } from "./get-weather/tool";
import { readUrl } from "./read-url/tool";
import { runCode } from "./run-code/tool";
import { searchChats } from "./search-chats/tool";
import { searchWeb } from "./search-web/tool";
import { sendEmail } from "./send-email/tool";
import { showChart } from "./show-chart/tool";
import { createTask, listTasks, updateTask } from "./tasks/tools";

/** Every tool, by the name that models and stored chats know it by. Cards are listed in cards.ts. */
export const TOOLS = {
  getCurrentTime,
  calculate,
  getWeather,
  getStockPrice,
  searchWeb,
  readUrl,
  runCode,
  showChart,
  createTask,
  listTasks,
  updateTask,
  sendEmail,
  searchChats,
  searchDocuments,
  listDocuments,
  readDocument,
  createDocument,
  updateDocument,
  queryTable,
};
