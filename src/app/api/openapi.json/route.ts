import { z } from "zod";
import { operation } from "@/features/accounts/operation";
import { openApiDocument } from "@/platform/openapi";
import { type Route, route } from "@/platform/route";
import { settings } from "@/platform/settings";
import { ROUTES } from "./routes";

const describeApi = operation({
  input: z.object({}),
  handler: async (): Promise<object> =>
    openApiDocument(
      { ...ROUTES, "GET /api/openapi.json": { route: GET, summary: "Gives this document." } },
      settings().AUTH_URL,
    ),
});

export const GET: Route = route(describeApi);
