export type Sky = "clear" | "partly" | "cloud" | "fog" | "drizzle" | "rain" | "snow" | "storm";

/** WMO weather codes. Each row holds from its code up to the next row's. */
const CONDITIONS: [code: number, name: string, sky: Sky][] = [
  [0, "Clear", "clear"],
  [1, "Mostly clear", "clear"],
  [2, "Partly cloudy", "partly"],
  [3, "Overcast", "cloud"],
  [45, "Fog", "fog"],
  [51, "Drizzle", "drizzle"],
  [56, "Freezing drizzle", "drizzle"],
  [61, "Light rain", "rain"],
  [63, "Rain", "rain"],
  [65, "Heavy rain", "rain"],
  [66, "Freezing rain", "rain"],
  [71, "Light snow", "snow"],
  [73, "Snow", "snow"],
  [75, "Heavy snow", "snow"],
  [77, "Snow grains", "snow"],
  [80, "Rain showers", "rain"],
  [85, "Snow showers", "snow"],
  [95, "Thunderstorm", "storm"],
  [96, "Thunderstorm with hail", "storm"],
];

export function conditionOf(code: number | null | undefined): { condition: string; sky: Sky } {
  const [, condition = "Unknown", sky = "cloud"] =
    CONDITIONS.findLast(([from]) => from <= (code ?? -1)) ?? [];
  return { condition, sky };
}
