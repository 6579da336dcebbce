import { handlers } from "@/features/accounts/auth";

export const { GET, POST } = handlers;
