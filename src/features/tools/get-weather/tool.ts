import "server-only";
import { z } from "zod";
import { defineTool, ToolError } from "@/features/tools/tool";
import { conditionOf } from "./conditions";
import { type Forecast, findPlace, readForecast } from "./open-meteo";

const HOURS = 12;

const input = z.object({
  place: z
    .string()
    .trim()
    .min(2)
    .max(200)
    .describe('A town, with its region or country if needed: "Paris, Texas"'),
  unit: z.enum(["celsius", "fahrenheit"]).nullish(),
});

export const getWeather = defineTool(() => ({
  description: "Get a place's weather now, for the next hours and for the next seven days.",
  input,
  async run({ place: text, unit }, signal) {
    const place = await findPlace(text, signal);
    if (!place)
      throw new ToolError(`No place called "${text}" was found. Try a larger town nearby.`);

    const imperial = unit === "fahrenheit";
    const forecast = await readForecast(place, imperial, signal);
    const name = [...new Set([place.name, place.admin1, place.country].filter(Boolean))].join(", ");
    const units = {
      temperature: imperial ? "°F" : "°C",
      wind: imperial ? "mph" : "km/h",
      precipitation: "mm",
    };
    const current = now(forecast);
    return {
      summary: `${name}: ${current.condition.toLowerCase()}, ${Math.round(current.temperature)}${units.temperature}.`,
      place: name,
      timeZone: forecast.timezone,
      units,
      current,
      hourly: nextHours(forecast),
      daily: nextDays(forecast),
    };
  },
}));

function now({ current }: Forecast) {
  return {
    time: current.time,
    ...conditionOf(current.weather_code),
    temperature: current.temperature_2m,
    feelsLike: current.apparent_temperature,
    humidityPercent: current.relative_humidity_2m,
    wind: current.wind_speed_10m,
    isDay: current.is_day !== 0,
  };
}

function nextHours({ hourly, current }: Forecast) {
  return hourly.time
    .map((time, at) => ({
      time,
      ...conditionOf(hourly.weather_code[at]),
      temperature: hourly.temperature_2m[at] ?? null,
      precipitation: hourly.precipitation[at] ?? null,
      isDay: hourly.is_day[at] !== 0,
    }))
    .filter(({ time }) => time > current.time)
    .slice(0, HOURS);
}

function nextDays({ daily }: Forecast) {
  return daily.time.map((date, at) => ({
    date,
    ...conditionOf(daily.weather_code[at]),
    low: daily.temperature_2m_min[at] ?? null,
    high: daily.temperature_2m_max[at] ?? null,
    precipitation: daily.precipitation_sum[at] ?? null,
  }));
}
