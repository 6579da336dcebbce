import "server-only";
import { operationsFor } from "@/platform/operation";
import { requireAdmin, requireUser } from "./session";

/** Defines an operation for an admitted user, whom its handler receives. */
export const operation = operationsFor("user", requireUser);

export const adminOperation = operationsFor("admin", requireAdmin);
