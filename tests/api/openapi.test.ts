import Ajv from "ajv/dist/2020";
import { expect } from "vitest";
import { test } from "../support/fixtures";
import { question } from "../support/person";
import { routesInSource } from "../support/routes";

const operationsOf = ({ paths }) =>
  Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({
      name: `${method.toUpperCase()} ${path}`,
      ...operation,
    })),
  );

test("every route is in the OpenAPI document, under an id of its own", async ({ me }) => {
  const operations = operationsOf(await me.read("/api/openapi.json"));
  expect(operations.map(({ name }) => name).sort()).toEqual(
    routesInSource()
      .map((name) => name.replace(/\[(\w+)\]/g, "{$1}"))
      .sort(),
  );
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(operations.length);
});

test("its schemas are those that the routes check", async ({ me }) => {
  const document = await me.read("/api/openapi.json");
  const { paths } = document;
  const ajv = new Ajv({ strict: false, validateFormats: false });
  const bodyOf = ({ requestBody }) => ajv.compile(Object.values(requestBody.content)[0].schema);
  for (const operation of operationsOf(document)) if (operation.requestBody) bodyOf(operation);

  const isSendable = bodyOf(paths["/api/chat"].post);
  expect(
    [
      { id: "a-new-chat", message: question("Hi") },
      { id: "short", message: question("Hi") },
      { id: "a-new-chat" },
    ].map((body) => isSendable(body)),
  ).toEqual([true, false, false]);
  const places = ({ parameters }) => parameters.map(({ name, in: where }) => `${where} ${name}`);
  expect(places(paths["/api/chat"].post)).toEqual(["query render"]);
  expect(places(paths["/api/chats/{id}"].get)).toEqual(["path id", "query cursor", "query around"]);
  expect(Object.keys(bodyOf(paths["/api/chats/{id}"].patch).schema.properties)).toEqual([
    "title",
    "pinned",
    "archived",
    "leafId",
  ]);
  expect(Object.keys(paths["/api/files"].post.requestBody.content)).toEqual([
    "multipart/form-data",
  ]);
  expect(paths["/api/health"].get.security).toEqual([]);
});
