"use server";

import { action } from "@/platform/action";
import { addMcpServer, askFirst, enableTool, removeMcpServer } from "./operations";

export const enableToolAction = action(enableTool);
export const addMcpServerAction = action(addMcpServer);
export const removeMcpServerAction = action(removeMcpServer);
export const askFirstAction = action(askFirst);
