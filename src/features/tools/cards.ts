import { calculateCard } from "./calculate/card";
import type { ToolCard } from "./card";
import { currentTimeCard } from "./get-current-time/card";
import { weatherCard } from "./get-weather/card";
import type { TOOLS } from "./registry";
import type { OutputOf } from "./tool";

/** The cards, listed apart from the tools so that no server code reaches the browser. */
export const CARDS: { [Name in keyof typeof TOOLS]?: ToolCard<OutputOf<(typeof TOOLS)[Name]>> } = {
  getCurrentTime: currentTimeCard,
  calculate: calculateCard,
  getWeather: weatherCard,
};
