import { config } from "zod/v4/core";

// Zod tests whether it may compile code, which the content security policy reports as a violation.
config({ jitless: true });
