import { discardFile, readFile } from "@/features/files/operations";
import { route } from "@/platform/route";

export const GET = route(readFile);
export const DELETE = route(discardFile);
