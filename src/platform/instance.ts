import "server-only";
import { randomUUID } from "node:crypto";
import { processWide } from "./process-wide";

/** Tells this process from the others that share the database. */
export const INSTANCE_ID = processWide("instance-id", () => randomUUID());
