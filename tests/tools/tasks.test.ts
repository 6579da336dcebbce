import { expect } from "vitest";
import { momentIn } from "@/features/tasks/due";
import { refusalOf } from "../support/person";
import { callAction } from "../support/server-actions";
import { until } from "../support/until";
import { callsIn, toolTest as test } from "./calling";

test.for([
  ["2030-01-31T09:30", "2030-01-31T08:30:00.000Z"],
  ["2030-07-31 09:30", "2030-07-31T07:30:00.000Z"],
  ["2030-07-31", "2030-07-31T07:00:00.000Z"],
  ["2030-03-31T01:30", "2030-03-31T00:30:00.000Z"],
  ["2030-03-31T03:30", "2030-03-31T01:30:00.000Z"],
  ["2030-07-31T09:30:00-05:00", "2030-07-31T14:30:00.000Z"],
  ["2030-02-30", undefined],
  ["tomorrow", undefined],
])("in Berlin, %s is %s", ([text, moment]) => {
  expect(momentIn("Europe/Berlin", text)?.toISOString()).toBe(moment);
});

test("the assistant adds, lists and finishes tasks, on the user's clocks", async ({ call, me }) => {
  await callAction(me, "savePreferencesAction", { timeZone: "Asia/Tokyo" });
  await call("createTask", { title: "Some day" });
  const { output } = await call("createTask", { title: "Buy tea", dueAt: "2999-01-31T09:00" });
  expect(output.summary).toBe("Added the task “Buy tea”, due 31 Jan 2999, 09:00.");
  expect((await me.read("/api/tasks")).tasks).toMatchObject([
    { title: "Buy tea", dueAt: "2999-01-31T00:00:00.000Z" },
    { title: "Some day", dueAt: null },
  ]);

  await call("updateTask", { id: output.tasks[0].id, done: true });
  expect((await call("listTasks")).output.tasks).toMatchObject([{ title: "Some day" }]);
  expect((await call("createTask", { title: "X", dueAt: "soon" })).errorText).toContain("ISO date");
});

test("a task tool never claims what it did not do", async ({ call }) => {
  expect((await call("createTask", { title: "X", due: "2999-01-01" })).errorText).toContain(
    '"due"',
  );
  const { output } = await call("createTask", { title: "X", dueAt: "2020-01-01" });
  expect(output.summary).toContain("That is in the past");
  expect((await call("updateTask", { id: output.tasks[0].id })).errorText).toContain(
    "Say what to change",
  );
});

test("a task that is moved reminds again, and one that is renamed does not", async ({ me }) => {
  const { task } = await (
    await me.fetch("/api/tasks", { json: { title: "A", dueAt: "2020-01-01" } })
  ).json();
  const remindsAfter = async (json) => {
    await me.fetch(`/api/tasks/${task.id}`, { method: "PATCH", json });
    return (await callAction(me, "claimRemindersAction", {})).value.length;
  };
  expect(await remindsAfter({})).toBe(1);
  expect(await remindsAfter({ title: "B", dueAt: "2020-01-01" })).toBe(0);
  expect(await remindsAfter({ dueAt: "2020-01-02" })).toBe(1);
});

test("no tool, route or action reaches another user's task", async ({ call, site, me }) => {
  const owner = await site.member();
  const { task } = await (
    await owner.fetch("/api/tasks", { json: { title: "Secret", dueAt: "2020-01-01" } })
  ).json();
  const { id } = task;

  expect((await call("listTasks", { includeDone: true })).output.tasks).toEqual([]);
  expect((await call("updateTask", { id, done: true })).errorText).toContain(
    "no task with this id",
  );
  for (const method of ["PATCH", "DELETE"])
    expect(
      (await refusalOf(me.fetch(`/api/tasks/${id}`, { method, json: { done: true } }))).status,
    ).toBe(404);
  for (const name of ["updateTaskAction", "deleteTaskAction"])
    expect(await callAction(me, name, { id, done: true })).toMatchObject({
      errors: [{ status: "404" }],
    });
  expect((await callAction(me, "claimRemindersAction", {})).value).toEqual([]);
  expect((await owner.read("/api/tasks")).tasks).toEqual([task]);
});

test("a crash after createTask has run does not run it again", async ({ app, me, model }) => {
  model.callsTool("createTask", { title: "Once" });
  model.does(() => {});
  const reply = await me.send("Go");
  await until(() => model.calls.length === 2);
  await app.crashAndRestart();

  const ended = await me.finished(reply, 40_000);
  expect([ended.metadata.status, callsIn(ended).length]).toEqual(["complete", 1]);
  expect((await me.read("/api/tasks")).tasks).toMatchObject([{ title: "Once" }]);
});
