"use server";

import { action } from "@/platform/action";
import { createAgent, deleteAgent, updateAgent } from "./operations";

export const createAgentAction = action(createAgent);
export const updateAgentAction = action(updateAgent);
export const deleteAgentAction = action(deleteAgent);
