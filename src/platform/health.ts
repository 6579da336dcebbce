import "server-only";
import { z } from "zod";
import { pool } from "./database";
import { refuse } from "./errors";
import { publicOperation } from "./operation";
import { refuseIfShuttingDown } from "./shutdown";

const PATIENCE_MS = 2000;

export const checkHealth = publicOperation({
  input: z.object({}),
  async handler() {
    refuseIfShuttingDown();
    const answered = await new Promise<boolean>((resolve) => {
      setTimeout(resolve, PATIENCE_MS, false).unref();
      pool()`select 1`.then(
        () => resolve(true),
        () => resolve(false),
      );
    });
    if (!answered) throw refuse("unavailable", "Parley cannot reach its database.");
    return { status: "ok" };
  },
});
