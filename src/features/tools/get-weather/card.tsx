import {
  Cloud,
  CloudDrizzle,
  CloudFog,
  CloudLightning,
  CloudMoon,
  CloudRain,
  CloudSnow,
  CloudSun,
  type LucideIcon,
  Moon,
  Sun,
} from "lucide-react";
import type { ToolCard } from "@/features/tools/card";
import type { OutputOf } from "@/features/tools/tool";
import type { Sky } from "./conditions";
import type { getWeather } from "./tool";

type Weather = OutputOf<typeof getWeather>;

const HOURS_SHOWN = 6;

const ICONS: Record<Sky, LucideIcon> = {
  clear: Sun,
  partly: CloudSun,
  cloud: Cloud,
  fog: CloudFog,
  drizzle: CloudDrizzle,
  rain: CloudRain,
  snow: CloudSnow,
  storm: CloudLightning,
};
const NIGHT_ICONS: Partial<Record<Sky, LucideIcon>> = { clear: Moon, partly: CloudMoon };

// The date is the place's own. Reading and writing it as UTC keeps the viewer's zone out of it.
const weekday = new Intl.DateTimeFormat("en", { weekday: "short", timeZone: "UTC" });

function degrees(value: number | null): string {
  return value === null ? "–" : `${Math.round(value) || 0}°`;
}

export const weatherCard: ToolCard<Weather> = {
  activity: "Checking the weather",
  Result: ({ output }) => (
    <figure
      aria-label={`Weather in ${output.place}`}
      className="card max-w-md text-[0.8125rem] tabular-nums"
    >
      <Now {...output} />
      <ol aria-label="Next hours" className="flex border-t px-2 py-3">
        {output.hourly.slice(0, HOURS_SHOWN).map((hour) => (
          <Column
            key={hour.time}
            label={hour.time.slice(11, 16)}
            {...hour}
            high={hour.temperature}
          />
        ))}
      </ol>
      <ol aria-label="Next days" className="flex border-t px-2 py-3">
        {output.daily.map((day) => (
          <Column key={day.date} label={weekday.format(new Date(day.date))} {...day} />
        ))}
      </ol>
      <figcaption className="border-t px-4 py-2 text-muted text-xs">
        Weather data by{" "}
        <a
          href="https://open-meteo.com/"
          target="_blank"
          rel="noreferrer"
          className="underline underline-offset-2"
        >
          Open-Meteo.com
        </a>
      </figcaption>
    </figure>
  ),
};

function iconFor(sky: Sky, isDay = true): LucideIcon {
  return (!isDay && NIGHT_ICONS[sky]) || ICONS[sky];
}

function Now({ place, current, units }: Weather) {
  const Icon = iconFor(current.sky, current.isDay);
  const details = [
    current.feelsLike !== null && `Feels like ${degrees(current.feelsLike)}`,
    current.wind !== null && `Wind ${Math.round(current.wind)} ${units.wind}`,
    current.humidityPercent !== null && `Humidity ${current.humidityPercent}%`,
  ];
  return (
    <div className="p-4">
      <p className="font-medium text-sm">{place}</p>
      <div className="my-1.5 flex items-center gap-3">
        <Icon size={36} className="text-accent" />
        <p className="font-semibold text-4xl tracking-tight">
          {degrees(current.temperature)}
          {units.temperature.slice(1)}
        </p>
        <p className="ms-auto text-end text-sm">{current.condition}</p>
      </div>
      <p className="text-muted">{details.filter(Boolean).join(" · ")}</p>
    </div>
  );
}

interface ColumnProps {
  label: string;
  sky: Sky;
  condition: string;
  isDay?: boolean;
  high: number | null;
  low?: number | null;
}

function Column({ label, sky, condition, isDay, high, low }: ColumnProps) {
  const Icon = iconFor(sky, isDay);
  return (
    <li className="flex flex-1 flex-col items-center">
      <span className="text-muted text-xs">{label}</span>
      <Icon size={18} role="img" aria-label={condition} className="my-1.5" />
      <span className="font-medium">{degrees(high)}</span>
      {low !== undefined && <span className="text-muted">{degrees(low)}</span>}
    </li>
  );
}
