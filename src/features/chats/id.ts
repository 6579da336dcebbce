import { z } from "zod";

const MEND = "An id is 8 to 64 letters, digits, hyphens or underscores.";

/** The id of a chat or a message, which the client may pick. */
export const id = z.string(MEND).regex(/^[\w-]{8,64}$/, MEND);

export const ids = z
  .array(id)
  .min(1, "Name at least one chat.")
  .max(5000, "Name at most 5,000 chats at once.");
