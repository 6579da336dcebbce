import { setTimeout as sleep } from "node:timers/promises";
import { sendJson, serve } from "./loopback";

const PLACES = [
  {
    name: "Lisbon",
    latitude: 38.7,
    longitude: -9.1,
    admin1: "Lisbon",
    country: "Portugal",
    country_code: "PT",
  },
  {
    name: "Paris",
    latitude: 48.9,
    longitude: 2.3,
    admin1: "Île-de-France",
    country: "France",
    country_code: "FR",
  },
  {
    name: "Paris",
    latitude: 33.7,
    longitude: -95.6,
    admin1: "Texas",
    country: "United States",
    country_code: "US",
  },
];

const HOURS = Array.from({ length: 48 }, (_, hour) => hour);
const FORECAST = {
  current: {
    time: "2026-03-02T09:15",
    temperature_2m: 14.2,
    apparent_temperature: 13.1,
    relative_humidity_2m: 71,
    wind_speed_10m: 12.4,
    weather_code: 2,
    is_day: 1,
  },
  hourly: {
    time: HOURS.map((hour) => new Date(Date.UTC(2026, 2, 2, hour)).toISOString().slice(0, 16)),
    temperature_2m: HOURS.map((hour) => 19 - Math.abs(14 - (hour % 24))),
    precipitation: HOURS.map(() => 0),
    weather_code: HOURS.map((hour) => [2, 2, 0, 0][hour % 4]),
    is_day: HOURS.map((hour) => Number(hour % 24 > 6 && hour % 24 < 19)),
  },
  daily: {
    time: [2, 3, 4, 5, 6, 7, 8].map((day) => `2026-03-0${day}`),
    temperature_2m_max: [19, 18.4, 16, 15, 17, 20, null],
    temperature_2m_min: [10, 11, 11, 9, 9, 10, null],
    precipitation_sum: [0, 0, 4.2, 9, 0.4, 0, null],
    weather_code: [2, 3, 61, 80, 2, 0, null],
  },
};

/** A stand-in for Open-Meteo. Like the real one, it sends only the variables that were asked for. */
export async function startWeather() {
  const weather = {
    /** Set this to answer the next request some other way. */
    next: undefined,
    delayMs: 0,
    requests: [],
  };
  const server = await serve(async ({ url }, response) => {
    const query = Object.fromEntries(url.searchParams);
    weather.requests.push(query);
    const { next } = weather;
    weather.next = undefined;
    if (next) return next(response);
    await sleep(weather.delayMs);

    if (url.pathname === "/v1/search") {
      const results = PLACES.filter(({ name }) => name.toLowerCase() === query.name.toLowerCase());
      return sendJson(response, results.length > 0 ? { results } : { generationtime_ms: 0.4 });
    }
    const sections = Object.entries(FORECAST).map(([section, values]) => [
      section,
      Object.fromEntries(
        ["time", ...query[section].split(",")].map((name) => [name, values[name]]),
      ),
    ]);
    sendJson(response, { timezone: "Europe/Lisbon", ...Object.fromEntries(sections) });
  });
  return Object.assign(weather, server, {
    settings: { OPEN_METEO_URL: server.url, OPEN_METEO_GEOCODING_URL: server.url },
  });
}
