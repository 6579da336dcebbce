import { expect } from "vitest";
import { test } from "../support/fixtures";
import { sendJson, serve } from "../support/loopback";

test("a collector gets traces and metrics, and no text, search or link", async ({
  stage,
  onTestFinished,
}) => {
  const got = { "/v1/traces": [], "/v1/metrics": [] };
  const collector = await serve(({ url, body }, response) => {
    got[url.pathname].push(JSON.parse(body));
    sendJson(response, {});
  });
  onTestFinished(collector.close);
  const { app, me, model } = await stage({ OTEL_EXPORTER_OTLP_ENDPOINT: collector.url });
  model.callsTool("calculate", { expression: "Secret + 1" });
  model.fails(429, { error: { message: "Secret" } }, { "retry-after": "0" });
  model.says("Secret answer");
  const { token } = await me.share(await me.ask("Secret question"));
  await me.search("Secret");
  await me.fetch(`/api/shares/${token}/files/Secret%20name`);
  await app.stop();

  const spans = got["/v1/traces"].flatMap(({ resourceSpans }) =>
    resourceSpans[0].scopeSpans.flatMap(({ spans }) => spans),
  );
  const reply = spans.find(({ name }) => name === "reply");
  expect(
    spans
      .filter(({ parentSpanId }) => parentSpanId === reply.spanId)
      .map(({ name, status }) => [name, status.code === 2]),
  ).toEqual([
    ["chat swift-1", false],
    ["execute_tool calculate", true],
    ["chat swift-1", true],
    ["chat swift-1", false],
  ]);
  expect(spans.map(({ name }) => name)).toEqual(
    expect.arrayContaining(["POST /api/chat", "PUT /api/chats/:id/share"]),
  );
  expect(
    got["/v1/metrics"].at(-1).resourceMetrics[0].scopeMetrics[0].metrics.map(({ name }) => name),
  ).toEqual(
    expect.arrayContaining([
      "http.server.request.duration",
      "gen_ai.client.token.usage",
      "parley.model.first_token",
      "parley.reply.duration",
    ]),
  );
  expect(JSON.stringify(got)).not.toMatch(new RegExp(`Secret|${token}`));
});
