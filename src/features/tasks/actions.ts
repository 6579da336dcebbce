"use server";

import { action } from "@/platform/action";
import { claimReminders, createTask, deleteTask, updateTask } from "./operations";

export const createTaskAction = action(createTask);
export const updateTaskAction = action(updateTask);
export const deleteTaskAction = action(deleteTask);
export const claimRemindersAction = action(claimReminders);
