import { changeRow, readDocument, saveDocument } from "@/features/documents/operations";
import { deleteDocument } from "@/features/files/operations";
import { route } from "@/platform/route";

export const GET = route(readDocument);
export const PUT = route(saveDocument);
export const PATCH = route(changeRow);
export const DELETE = route(deleteDocument);
