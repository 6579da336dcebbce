import "server-only";
import { z } from "zod";
import { askOutside } from "@/features/tools/outside";
import { settings } from "@/platform/settings";

const place = z.object({
  name: z.string(),
  latitude: z.number(),
  longitude: z.number(),
  admin1: z.string().optional(),
  country: z.string().optional(),
  country_code: z.string().optional(),
});

// With no match, the key is left out.
const places = z.object({ results: z.array(place).default([]) });

const reading = z.number().nullable().default(null);
const series = z.array(z.number().nullable()).default([]);
const times = z.array(z.string());

// Times are local to the place and carry no offset, so they stay text.
const forecast = z.object({
  timezone: z.string(),
  current: z.object({
    time: z.string(),
    temperature_2m: z.number(),
    apparent_temperature: reading,
    relative_humidity_2m: reading,
    wind_speed_10m: reading,
    weather_code: reading,
    is_day: reading,
  }),
  hourly: z.object({
    time: times,
    temperature_2m: series,
    precipitation: series,
    weather_code: series,
    is_day: series,
  }),
  daily: z.object({
    time: times,
    temperature_2m_max: series,
    temperature_2m_min: series,
    precipitation_sum: series,
    weather_code: series,
  }),
});

export type Place = z.output<typeof place>;
export type Forecast = z.output<typeof forecast>;

function ask<T>(
  url: string,
  query: Record<string, string>,
  answer: z.ZodType<T>,
  signal: AbortSignal,
): Promise<T> {
  const apikey = settings().OPEN_METEO_API_KEY;
  return askOutside({
    service: "The weather service",
    meanings: { 429: "says that its limit is used up. Try again later." },
    url,
    query: { ...query, ...(apikey && { apikey }) },
    answer,
    signal,
  });
}

/** The service searches by name alone, so what follows a comma only picks among its matches. */
export async function findPlace(text: string, signal: AbortSignal): Promise<Place | undefined> {
  const [name = "", ...regions] = text.split(",").map((part) => part.trim());
  const address = `${settings().OPEN_METEO_GEOCODING_URL}/v1/search`;
  const { results } = await ask(address, { name, count: "10" }, places, signal);
  const liesIn = ({ admin1, country, country_code }: Place, region: string) =>
    [admin1, country, country_code].some((value) => value?.toLowerCase() === region.toLowerCase());
  return results.find((match) => regions.some((region) => liesIn(match, region))) ?? results[0];
}

export function readForecast(
  { latitude, longitude }: Place,
  imperial: boolean,
  signal: AbortSignal,
): Promise<Forecast> {
  const variables = (section: z.ZodObject) =>
    Object.keys(section.shape)
      .filter((name) => name !== "time")
      .join(",");
  const query = {
    latitude: String(latitude),
    longitude: String(longitude),
    timezone: "auto",
    temperature_unit: imperial ? "fahrenheit" : "celsius",
    wind_speed_unit: imperial ? "mph" : "kmh",
    current: variables(forecast.shape.current),
    hourly: variables(forecast.shape.hourly),
    daily: variables(forecast.shape.daily),
  };
  return ask(`${settings().OPEN_METEO_URL}/v1/forecast`, query, forecast, signal);
}
