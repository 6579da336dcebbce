"use server";

import { action } from "@/platform/action";
import { createAgent, deleteAgent, removeAgentFile, updateAgent } from "./operations";

export const createAgentAction = action(createAgent);
export const updateAgentAction = action(updateAgent);
export const deleteAgentAction = action(deleteAgent);
export const removeAgentFileAction = action(removeAgentFile);
