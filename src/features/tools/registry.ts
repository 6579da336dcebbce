import "server-only";
import { calculate } from "./calculate/tool";
import { getCurrentTime } from "./get-current-time/tool";
import { getWeather } from "./get-weather/tool";

/** Every tool, by the name that models and stored chats know it by. Cards are listed in cards.ts. */
export const TOOLS = {
  getCurrentTime,
  calculate,
  getWeather,
};
