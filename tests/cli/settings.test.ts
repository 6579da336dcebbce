import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseEnvFile } from "@/cli/env-files";
import { parseSettings, SETTING_NAMES } from "@/platform/settings-schema";
import { ROOT } from "../support/parley";

test("with nothing set, or everything empty, the defaults hold", () => {
  expect(parseSettings({})).toMatchObject({
    PORT: 3000,
    HOST: "127.0.0.1",
    AUTH_URL: "http://localhost:3000",
    RATE_LIMIT_PER_MINUTE: 30,
    MAX_LIVE_REPLIES: 5,
  });
  expect(parseSettings(Object.fromEntries(SETTING_NAMES.map((name) => [name, " "])))).toEqual(
    parseSettings({}),
  );
});

test("values are read as people type them", () => {
  const settings = parseSettings({
    PORT: " 8080 ",
    ALLOWED_USERS: "@Octo, hubot,",
    AUTH_URL: "https://Chat.Example.com/",
    OPENAI_BASE_URL: "http://localhost:1234/v1/",
  });
  expect(settings).toMatchObject({
    PORT: 8080,
    ALLOWED_USERS: ["octo", "hubot"],
    AUTH_URL: "https://chat.example.com",
    OPENAI_BASE_URL: "http://localhost:1234/v1",
  });
});

test.for([
  [{ PORT: "70000" }, "PORT must be a whole number from 1 to 65535."],
  [{ MAX_LIVE_REPLIES: "0" }, /^MAX_LIVE_REPLIES must be a whole number/],
  [{ AUTH_URL: "chat.example.com" }, /^AUTH_URL must be a full address/],
  [{ AUTH_URL: "https://example.com/chat" }, /^AUTH_URL must be an origin with no path/],
  [{ DATABASE_URL: "mysql://user:hunter2@host/db" }, /^DATABASE_URL must look like(?!.*hunter2)/],
  [{ ANTHROPIC_API_KEY: "sk-ant-..." }, /^ANTHROPIC_API_KEY must be the key itself/],
  [{ ADMIN_USERS: "*" }, /^ADMIN_USERS must be GitHub names/],
  [{ ALLOWED_USERS: "one; two" }, /^ALLOWED_USERS must be GitHub names separated by commas/],
  [{ OPENAI_API_KEY: "“sk-hunter2”" }, /^OPENAI_API_KEY must not hold(?!.*hunter2)/],
  [
    { AUTH_GITHUB_ID: "id" },
    "AUTH_GITHUB_ID is set but AUTH_GITHUB_SECRET is not. Set both, or neither.",
  ],
])("%o names the setting and the mend", ([environment, line]) => {
  expect(() => parseSettings(environment)).toThrow(line);
});

test(".env.example explains every setting, and changes nothing when copied", () => {
  const example = readFileSync(`${ROOT}/.env.example`);
  const values = parseEnvFile(".env", example);
  expect(Object.keys(values).sort()).toEqual([...SETTING_NAMES].sort());
  expect(parseSettings(values)).toEqual(parseSettings({}));
});

const ENV = "# Ports\nPORT=4000\nAUTH_SECRET='a$b#c é'\n";

test.for([
  ["UTF-8", Buffer.from(ENV)],
  ["a byte-order mark and CRLF", Buffer.from(`\uFEFF${ENV.slice(8).replaceAll("\n", "\r\n")}`)],
  ["UTF-16", Buffer.from(`\uFEFF${ENV}`, "utf16le")],
  ["UTF-16, big-endian, unmarked", Buffer.from(ENV, "utf16le").swap16()],
  ["an empty line for the same setting", Buffer.from(`${ENV}PORT=\n`)],
  ["export and spaces", Buffer.from(ENV.replace("PORT=", "export PORT = "))],
])("a .env file with %s reads the same", ([, bytes]) => {
  expect(parseEnvFile(".env", bytes)).toEqual({ PORT: "4000", AUTH_SECRET: "a$b#c é" });
});

test.for([
  [Buffer.from("\nPORT 4000"), "Line 2 of .env must have the form PORT=value."],
  [Buffer.from("PORT=\nPORT 4000"), "Line 2 of .env must have the form PORT=value."],
  [Buffer.from("port=4000"), "Line 1 of .env must have the form PORT=value."],
  [
    Buffer.from(ENV, "latin1"),
    "Line 3 of .env sets AUTH_SECRET in an unknown encoding. Save the file as UTF-8.",
  ],
])("a line that would be misread is named: %#", ([bytes, line]) => {
  expect(() => parseEnvFile(".env", bytes)).toThrow(line);
});
