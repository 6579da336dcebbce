import { countWaiting } from "@/features/admin/operations";
import { route } from "@/platform/route";

export const GET = route(countWaiting);
