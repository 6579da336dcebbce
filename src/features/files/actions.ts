"use server";

import { action } from "@/platform/action";
import { deleteDocument, discardFile } from "./operations";

export const discardFileAction = action(discardFile);
export const deleteDocumentAction = action(deleteDocument);
